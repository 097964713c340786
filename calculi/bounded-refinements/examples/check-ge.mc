// §2.1: the VC says that cmp is true.
// expect value: 5
// expect (printed) value: 5
let leq : x:Int -> y:Int -> {v:Bool | v <=> x <= y} = \x y -> x <= y in
let checkGE : a:Int -> b:{v:Int | a <= v} -> Int =
  \a:Int. \b:{v:Int | a <= v}. let cmp = leq a b in assert cmp b in
checkGE 3 5
