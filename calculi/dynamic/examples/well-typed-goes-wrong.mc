// Ours: as printed, X is never substituted, so two inner guards each match it against another type, and a
// well-typed program goes wrong (Corollary 4.4.3).
// expect (printed) type: Nat
// expect (printed) failure: wrong
// expect rejected: guard
typecase dynamic 0:Nat of
  (X)(n:Nat)
    (λg:X→Nat. typecase dynamic (λz:Nat. z):Nat→Nat of (x:X) g(x) else 0 end)
    (typecase dynamic (λm:Nat. succ m):Nat→Nat of (h:X→Nat) h else λy:X. 0 end)
else 0
end
