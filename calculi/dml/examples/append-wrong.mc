// The second clause drops an element, so its constraint fails.
// expect rejected: elab-app-down
fun append(nil, ys) = ys
  | append(cons(x, xs), ys) = append(xs, ys)
where append <| {m:nat}{n:nat} intlist(m) * intlist(n) -> intlist(m+n)
