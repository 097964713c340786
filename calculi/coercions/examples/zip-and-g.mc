// §7: x is a sum, with one boolean check and two pair checks, and the four leaves are tagged.
// The printed cases of §5.5 give coercion parameters instead.
// expect type: ∀α β. Σ[α*β]→(α*Σ)*(β*Σ)
// expect (printed) type: ∀α β γ δ ε. (α ⇝ bool) ⇒ (α ⇝ β*γ) ⇒ (number ⇝ δ) ⇒ (number ⇝ ε) ⇒ (bool ⇝ δ) ⇒ (bool ⇝ ε) ⇒ α→(β*δ)*(γ*ε)
(define zip (lambda (p1 p2)
  (cons (cons (car p1) (car p2))
        (cons (cdr p1) (cdr p2)))))
(define g (lambda (x)
  (if x (zip x '(1 . 1)) (zip x '(#f . #f)))))
