// §1: a Dynamic argument is cast to Pos, and the cast fails.
// expect failure: the cast of 0 to {x:Int | x > 0} fails
let Pos = {x:Int | x > 0} : * in
let factorial = fix (n:Pos -> Pos) (\f:Pos -> Pos. \n:Pos. if_Pos n = 1 then 1 else n*f (n - 1)) : Pos -> Pos in
(\t:Dynamic. factorial t) 0
