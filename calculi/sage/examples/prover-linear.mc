// §6: x ≥ 0 ⊨ x + x ≥ 0 is proved.
// expect casts: 0
λx:{x:Int | x>=0}. (λy:{y:Int | y>=0}. y) (x+x)
