// §3: recursion through Dynamic. fix is the paper's, at Nat→Nat; the factorial of 5 is from §2.
// expect type: Nat
// expect value: 120
(λfix:((Nat→Nat)→Nat→Nat)→Nat→Nat.
  (λplus:Nat→Nat→Nat.
    (λtimes:Nat→Nat→Nat.
      fix (λfact:Nat→Nat. λn:Nat. test n 0: 1 succ(p): times(fact(p))(n)) 5)
    (λm:Nat. fix (λgo:Nat→Nat. λn:Nat. test n 0: 0 succ(p): plus(go(p))(m))))
  (λm:Nat. fix (λgo:Nat→Nat. λn:Nat. test n 0: m succ(p): succ go(p))))
(λf:(Nat→Nat)→Nat→Nat.
  (λd:Dynamic→Nat→Nat. d(dynamic d:Dynamic→Nat→Nat))
  (λx:Dynamic. λz:Nat.
    f ((typecase x of (g:Dynamic→Nat→Nat) g else λu:Dynamic. λv:Nat. 0 end) x) z))
