// §2: a function that applies its argument to 0, given the successor function.
// expect type: Nat
// expect value: 1
(λf:Nat→Nat. f(0)) (λn:Nat. succ n)
