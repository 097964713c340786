#lang racket/base
;; Measures PLT Redex on one entry of its own benchmark, and prints JSON lines.
;;   racket measure.rkt bug <module> <seconds>    time to a counterexample, for each generator
;;   racket measure.rkt throughput <seconds>      well-typed stlc terms checked per second
;; Modules are loaded before any clock starts.
(require json racket/match racket/set redex/benchmark redex/reduction-semantics
         (only-in redex/examples/stlc+lists stlc typeof type-check red v?))

(define (model-path name)
  (string->symbol (string-append "redex/benchmark/models/" name)))

(define (emit . fields)
  (write-json (apply hasheq fields))
  (newline)
  (flush-output))

(define (measure-bug name seconds)
  (define checker `(submod ,(model-path name) generators check-mod))
  (dynamic-require checker #f)
  (for ([generator '("adhoc" "enum" "ordered" "typed")])
    (define generate
      `(submod ,(model-path name) generators ,(string->symbol (string-append generator "-mod"))))
    (dynamic-require generate #f)
    (define result (run-gen-and-check/mods generate checker seconds #:name name))
    (emit 'generator generator
          'tries (run-results-tries result)
          'ms (exact->inexact (run-results-time result))
          'counterexamples (run-results-cexps result))))

;; Term nodes, as metacheck counts them: types count nothing.
(define (size term)
  (match term
    [`(λ (,_ ,_) ,body) (+ 1 (size body))]
    [`(,operator ,operand) (+ 1 (size operator) (size operand))]
    [_ 1]))

(define (sound-for-one-step? term)
  (define type (type-check term))
  (match (apply-reduction-relation red term)
    [(list next) (or (equal? next "error") (equal? (type-check next) type))]
    [_ #f]))

(define (measure-throughput seconds)
  (define (generate)
    (match (generate-term stlc #:satisfying (typeof • M τ) 5)
      [`(typeof • ,term ,_) term]
      [#f #f]))
  (define seen (mutable-set))
  (define start (current-inexact-milliseconds))
  (define (elapsed) (- (current-inexact-milliseconds) start))
  (let loop ()
    (when (< (elapsed) (* 1000 seconds))
      (define term (generate))
      (when (and term (not (v? term)))
        (unless (sound-for-one-step? term) (error 'throughput "unsound: ~s" term))
        (set-add! seen term))
      (loop)))
  (define ms (elapsed))
  (emit 'distinct (set-count seen)
        'ms ms
        'nodes (for/sum ([term (in-set seen)]) (size term))))

(match (current-command-line-arguments)
  [(vector "bug" name seconds) (measure-bug name (string->number seconds))]
  [(vector "throughput" seconds) (measure-throughput (string->number seconds))])
