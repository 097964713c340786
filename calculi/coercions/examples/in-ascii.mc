// A completion in ASCII.
// expect type: number
// expect value: 1
(define M /\p : number*number ~> a. (lambda (x : a) (if #t x [p](cons 1 2))))
([id -> number? o id](lambda (y : mu d. Sum[d*d + d->d]) y) (M{pair! o pair(number!, number!)} [number!]1))
