// §7: x cannot safely be given the type bool.
// expect type: ∀α. (bool ⇝ α) ⇒ α→α
// expect ML: val it = fn CV1 => let val rec f1 = fn x => if true then x else CV1 false in f1 end;
(define f1 (lambda (x) (if #t x #f)))
