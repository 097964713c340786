// §6: the result is no longer than the argument.
// expect type: Σm:{m:nat | m ≤ 3}. intlist(m)
// expect value: cons(⟨1, cons(⟨2, nil⟩)⟩)
fun filter p nil = nil
  | filter p (x::xs) =
    if p(x) then x::(filter p xs)
    else (filter p xs)
where filter <| ('a -> bool) -> {n:nat} 'a list(n) -> [m:nat | m <= n] 'a list(m);

filter (lam x. x < 3) (1 :: 5 :: 2 :: nil)
