// Fig. 5. The printed ty-cons-w rejects it.
// expect type: Πm:nat. Πn:nat. intlist(m) * intlist(n) → intlist(m + n)
// expect (printed) rejected: ty-cons-w
fix append : Πm:nat. Πn:nat. intlist(m) * intlist(n) → intlist(m + n).
λm:nat. λn:nat. lam l : intlist(m) * intlist(n).
  case l of
    ⟨nil, ys⟩ ⇒ ys
  | ⟨cons[a](⟨x, xs⟩), ys⟩ ⇒ cons[a + n](⟨x, append[a][n](⟨xs, ys⟩)⟩)
