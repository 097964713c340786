// §4: the completion as the paper writes it.
// expect type: ∀α. (number ⇝ α) ⇒ (α ⇝ number) ⇒ α→bool→α
(define f [c6,c7] (lambda (x) (lambda (y) (if y x ([c6] (+ ([c7] x) 1))))))
