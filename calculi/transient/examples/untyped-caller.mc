// §2: untyped code calls a translated isEven on a string (here, a reference). The entry check fails before
// the body runs. No cast is involved, so there is no label to blame.
// expect blame: {}
◆ ⟦fun isEven (n:int)→int. n + n⟧ (ref 0)
