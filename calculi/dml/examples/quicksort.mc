// Fig. 12, with par inside quickSort in place of mutual recursion.
// expect type: intlist(3)
// expect value: cons(⟨1, cons(⟨2, cons(⟨3, nil⟩)⟩)⟩)
fun append([], ys) = ys
  | append(x::xs, ys) = x::append(xs, ys)
where append <| {m:nat}{n:nat} 'a list(m) * 'a list(n) -> 'a list(m+n)

fun quickSort cmp [] = []
  | quickSort cmp (x::xs) =
    let fun par cmp (x, left, right, xs) =
      case xs of
        [] => append(quickSort cmp left, x::(quickSort cmp right))
      | y::ys => if cmp(y, x) then par cmp (x, y::left, right, ys)
                 else par cmp (x, left, y::right, ys)
    where par <| {p:nat}{q:nat}{r:nat}
      ('a * 'a -> bool) -> 'a * 'a list(p) * 'a list(q) * 'a list(r) -> 'a list(p+q+r+1)
    in par cmp (x, [], [], xs) end
where quickSort <| {n:nat} ('a * 'a -> bool) -> 'a list(n) -> 'a list(n);

quickSort (lam p. case p of (x, y) => x < y) (2 :: 3 :: 1 :: [])
