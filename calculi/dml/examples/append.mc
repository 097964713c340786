// Fig. 1, as printed. A type variable is read as int.
// expect type: list(3)
// expect value: cons(⟨1, cons(⟨2, cons(⟨3, nil⟩)⟩)⟩)
datatype 'a list = nil | cons of 'a * 'a list
typeref 'a list of nat with (* indexing the datatype 'a list with nat *)
  nil <| 'a list(0)
  | cons <| {n:nat} 'a * 'a list(n) -> 'a list(n+1)

fun('a)
  append(nil, ys) = ys
  | append(cons(x, xs), ys) = cons(x, append(xs, ys))
where append <| {m:nat}{n:nat} 'a list(m) * 'a list(n) -> 'a list(m+n);

append(1 :: 2 :: nil, 3 :: nil)
