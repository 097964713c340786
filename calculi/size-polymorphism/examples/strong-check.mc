// §3.2: an ill-typed argument fails a strong check, which is stuck and not ⋆.
// expect rejected: T-App
// expect (unchecked) outcome: stuck
(λx:[4]. x) 8
