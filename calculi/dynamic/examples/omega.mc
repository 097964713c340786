// Ours: a well-typed term that diverges.
// expect type: Nat
// expect outcome: timeout
(λω:Dynamic→Nat. ω(dynamic ω:Dynamic→Nat))
(λd:Dynamic. typecase d of (f:Dynamic→Nat) f(d) else 0 end)
