// §3.1: the cast fails unless y is positive.
// expect outcome: error
// expect (printed) outcome: error
(λy:Int. ⟨{x:Int | x > 0}⟩ y) 0
