// §8.2: the test i < n is all that sub needs.
// expect value: 6
fun sum(arr, i) = if i < arraysize(arr) then sub(arr, i) + sum(arr, i + 1) else 0
where sum <| {n:nat}{i:nat} array(n) * int(i) -> int;

sum([|1, 2, 3|], 0)
