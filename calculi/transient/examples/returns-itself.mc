// Ours: f returns itself, so B(f) points to f. As printed, blame never returns.
// expect (printed) outcome: stuck
// expect blame: {ℓ1}
(fun f (x:int)→★. f) 0 (ref 0)
