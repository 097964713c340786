// The operand is a use of x that accepts any type, so inference gives x a parameter.
// expect type: ∀α β. (α ⇝ (α→β)) ⇒ α→β
(lambda (x) (x x))
