// §6: the A-translation opens both lists, and the witness is the sum of their lengths.
// expect type: Σa:nat. intlist(a)
// expect value: cons(⟨1, cons(⟨2, nil⟩)⟩)
fun append(nil, ys) = ys
  | append(x :: xs, ys) = x :: append(xs, ys)
where append <| {m:nat}{n:nat} intlist(m) * intlist(n) -> intlist(m+n);

(lam l. lam l'. append(<l, l'>) : intlist -> intlist -> intlist) (1 :: nil) (2 :: nil)
