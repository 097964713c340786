// Fig. 2, lines 24 to 26, without the tree: the test puts x in one half of its range.
// expect casts: 0
let Range = λlo:Int. λhi:Int. {x:Int | lo <= x && x < hi} : Int → Int → * in
λlo:Int. λhi:Int. λv:Range lo hi. λx:Range lo hi.
  if_Int x < v then (λleft:Range lo v. left) x else (λright:Range v hi. right) x
