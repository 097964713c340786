// §3: add one to a packed number, and give 0 for anything else.
// expect type: Nat
// expect value: 2
(λx:Dynamic. typecase x of (i:Nat) succ i else 0 end) (dynamic 1:Nat)
