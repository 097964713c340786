// §2.3: M is a completion of itself, but it fails once it is adapted to numbers.
// expect type: number
// expect failure: run-time type error: pair? found the tag number
(define M (lambda (x) (if true x (cons 1 2))))
(+ ([number?] [cons!] (M ([cons?] [number!] 1))) 2)
