// §4: two of the eight coercion variables remain.
// expect type: ∀α. (α ⇝ number) ⇒ (number ⇝ α) ⇒ α→bool→α
// expect completion: (define f Λπ1:α ⇝ number. Λπ2:number ⇝ α. (lambda (x) (lambda (y) (if y x [π2](+ [π1]x 1)))))
// expect (printed) type: ∀α. (α ⇝ number) ⇒ (number ⇝ α) ⇒ α→bool→α
(define f (lambda (x) (lambda (y) (if y x (+ x 1)))))
