// With i <= n in place of i < n, the access is refused.
// expect rejected: elab-constraints
fun get(arr, i) = if i <= arraysize(arr) then sub(arr, i) else 0
where get <| {n:nat}{i:nat} array(n) * int(i) -> int
