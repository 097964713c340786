// Ours: as printed, the conversion of the result is not a cast, so nobody is blamed.
// expect (printed) blame: {}
// expect blame: {ℓ1}
(fun f (x:★)→int. x) (ref 0)
