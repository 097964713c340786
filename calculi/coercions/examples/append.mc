// §6.1 and §7: the second argument can be anything, so there is one parameter.
// expect type of append: ∀α β. (α*β ⇝ β) ⇒ (μγ.Σ[α*γ])→β→β
// expect value: ((1 2 3) 1 . true)
(define append (lambda (l1 l2)
  (if (null? l1) l2 (cons (car l1) (append (cdr l1) l2)))))
(cons (append '(1 2) '(3)) (append '(1) #t))
