// A bound is applied to an ordinary function. The translation is well typed, and gives 0.
// expect rejected: source check
// expect (printed) outcome: stuck
(λg:Int→Bool. 0){λx:Int. true}
