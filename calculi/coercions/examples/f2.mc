// §7: the other branch always fails, so no parameter is needed.
// expect type: ∀α. α→α
// expect ML: val rec f2 = fn x => if true then x else car ((fn x => raise TypeError) 1);
(define f2 (lambda (x) (if #t x (car 1))))
