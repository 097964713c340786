// §3.1: isEven is cast to ★→★ and applied to a string. ℓ6 is that cast.
// expect type: ★
// expect blame: {ℓ6}
(fun use (dyFunc:★→★)→★. dyFunc (ref 0)) (fun isEven (n:int)→int. n)
