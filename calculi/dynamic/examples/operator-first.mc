// Ours: the operator is tested before the argument runs, so this gives wrong and does not diverge.
// expect rejected: T-App
// expect (unchecked) failure: wrong
0((λω:Dynamic→Nat. ω(dynamic ω:Dynamic→Nat)) (λd:Dynamic. typecase d of (f:Dynamic→Nat) f(d) else 0 end))
