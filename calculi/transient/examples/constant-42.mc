// §4.3, with the slips of the printed source mended: cnst42 is cast to int→int and to str→str, then called
// at the second type. Both casts are candidates; only ℓ5, the cast to str→str, is blamed.
// expect blame: {ℓ5}
(fun main (cnst42:★→★)→★.
  (fun next (u:★)→★. (fun fn2 (y:ref int→ref int)→ref int. y (ref 0)) cnst42)
  ((fun fn1 (x:int→int)→(int→int). x) cnst42))
(fun cnst42 (n:★)→★. 42)
