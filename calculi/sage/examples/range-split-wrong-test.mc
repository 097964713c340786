// §2.1: with x <= v, x does not have type Range lo v.
// expect rejected: CC-CHK
let Range = λlo:Int. λhi:Int. {x:Int | lo <= x && x < hi} : Int → Int → * in
λlo:Int. λhi:Int. λv:Range lo hi. λx:Range lo hi.
  if_Int x <= v then (λleft:Range lo v. left) x else (λright:Range v hi. right) x
