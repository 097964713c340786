// §3.1: isEven is cast to ★→★ and applied to a string. ℓ7 is that cast.
// expect type: ★
// expect blame: {ℓ7}
(fun use (dyFunc:★→★)→★. dyFunc (ref 0)) (fun isEven (n:int)→int. n)
