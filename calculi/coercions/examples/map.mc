// §7 shows map with no parameter. One branch discards f, so by §5.5 it gets one.
// expect type of map: ∀α β γ. (α ⇝ (β→γ)) ⇒ α→(μδ.Σ[β*δ])→με.Σ[γ*ε]
// expect value: (2 3 4)
// expect (printed) value: (2 3 4)
(define map (lambda (f l)
  (if (null? l) '() (cons (f (car l)) (map f (cdr l))))))
(map (lambda (n) (+ n 1)) '(1 2 3))
