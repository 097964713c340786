// §4.3: a cell of strings goes to two dynamic functions, and each stores a number. The last read fails,
// and the casts of both are blamed.
// expect blame: {ℓ5, ℓ10}
(fun main (r:ref ref int)→int.
  (fun one (a:★)→int. a := 42) r + (fun two (b:★)→int. b := 21) r + !!r)
(ref (ref 0))
