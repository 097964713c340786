// As printed, neither the refinement nor the bound can be handed to another function.
// expect outcome: value
// expect (printed) rejected: T-PINST
bound U p = λx:Int. p x ⇒ p (x+1);
Λp. Λ{U(p)}. (Λq. Λ{U(q)}. 0) [λv. p v] {U(p)}
