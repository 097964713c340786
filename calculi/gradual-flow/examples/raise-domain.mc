// §2.1: raising the domain blames the context that passes a secret.
// expect blame: {p̄}
let f : (Int^L→Bool^L)^L = λx:Int^L. x < 5 in
(f : (Int^L→Bool^L)^L ⇒p (Int^H→Bool^L)^L) 1^H
