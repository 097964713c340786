// §2, in ASCII.
// expect type: (Nat→Nat)→Nat
\f:Nat->Nat. f(0)
