// §7: the tautology checker has two parameters.
// expect type of taut: ∀α. (bool ⇝ α) ⇒ (α ⇝ (bool→α)) ⇒ α→bool
// expect value: (true . false)
// expect (printed) type of taut: ∀α. (bool ⇝ α) ⇒ (α ⇝ (bool→α)) ⇒ α→bool
(define taut (lambda (prop)
  (if (equal? prop #t)
      #t
      (if (equal? prop #f)
          #f
          (if (taut (prop #t))
              (taut (prop #f))
              #f)))))
(cons (taut (lambda (p q) (if p #t (if q #t (equal? p q)))))
      (taut (lambda (p q) (if p q #t))))
