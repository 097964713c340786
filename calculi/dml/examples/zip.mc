// §8.3, adding where the paper pairs. The last clause is never reached.
// expect value: cons(⟨4, cons(⟨6, nil⟩)⟩)
fun zip(nil, nil) = nil
  | zip(cons(x, xs), cons(y, ys)) = cons(x + y, zip(xs, ys))
  | zip(nil, cons(_, _)) = cons(0, nil)
where zip <| {n:nat} intlist(n) * intlist(n) -> intlist(n);

zip(1 :: 2 :: nil, 3 :: 4 :: nil)
