// §3.1: the inner check follows a RES pointer to the cast on the curried function, and blames only that.
// expect blame: {ℓ11}
(fun c (h:int→★→★)→★. h 1 (ref 0)) (fun m (v:int)→(int→int). fun q (w:int)→int. v+w)
