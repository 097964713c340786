// Under the faithful policy, the check waits for the call.
// expect type of apply: ∀α β γ. (α ⇝ (β→γ)) ⇒ α→β→γ
// expect value: 1
(policy faithful)
(define apply (lambda (f x) (f x)))
(let unfinished (apply true) (apply (lambda (y) y) 1))
