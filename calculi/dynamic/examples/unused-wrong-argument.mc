// §2: evaluation is by value, so an unused argument still goes wrong.
// expect rejected: T-App
// expect (unchecked) failure: wrong
(λz:Nat. 0)(5(6))
