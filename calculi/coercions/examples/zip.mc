// §7: zip needs no coercions.
// expect type of zip: ∀α β γ δ. α*β→γ*δ→(α*γ)*(β*δ)
// expect value: ((1 . true) 2 . false)
(define zip (lambda (p1 p2)
  (cons (cons (car p1) (car p2))
        (cons (cdr p1) (cdr p2)))))
(zip '(1 . 2) '(#t . #f))
