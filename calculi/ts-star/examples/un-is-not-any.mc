// §3.2: un is no subtype of any.
// expect rejected: T-LET
λx:un. let y:any = x in y
