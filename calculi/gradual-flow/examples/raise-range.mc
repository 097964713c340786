// §2.1: raising the range of a function never fails.
// expect type: Bool^H
// expect value: true^L
let f : (Int^L→Bool^L)^L = λx:Int^L. x < 5 in
(f : (Int^L→Bool^L)^L ⇒p (Int^L→Bool^H)^L) 1^L
