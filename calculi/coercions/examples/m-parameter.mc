// §2.3: with a coercion parameter, M fits both contexts.
// expect value: (3 . 3)
(define M Λπ : number*number ⇝ α. (lambda (x) (if #t x ([π] (cons 1 2)))))
(cons (car (M{id} (cons 3 4)))
      (+ ([number?] (M{cons!} ([number!] 1))) 2))
