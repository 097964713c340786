// §2.3: inference finds that parameter.
// expect type of M: ∀α. (number*number ⇝ α) ⇒ α→α
// expect value: (3 . 3)
(define M (lambda (x) (if true x (cons 1 2))))
(cons (car (M (cons 3 4))) (+ (M 1) 2))
