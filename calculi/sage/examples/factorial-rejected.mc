// §1: the argument is refuted.
// expect rejected: CC-CHK
let Pos = {x:Int | x > 0} : * in
let factorial = fix (n:Pos -> Pos) (\f:Pos -> Pos. \n:Pos. if_Pos n = 1 then 1 else n*f (n - 1)) : Pos -> Pos in
factorial (-1)
