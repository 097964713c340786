// §8: apply has no coercions, and the failing one stands where it is used.
// expect type of apply: ∀α β. (α→β)→α→β
// expect failure: run-time type error: the error coercion was applied
(define apply (lambda (f x) (f x)))
(apply true 1)
