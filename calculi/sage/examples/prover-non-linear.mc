// §6: x * x ≥ 0 is answered ?, not ×.
// expect casts: 1
λx:Int. (λy:{y:Int | y>=0}. y) (x*x)
