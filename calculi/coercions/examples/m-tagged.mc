// §2.3: with its pair tagged, M can be adapted.
// expect value: 3
(define M' (lambda (x) (if true x [cons!](cons 1 2))))
(+ ([number?] (M' [number!] 1)) 2)
