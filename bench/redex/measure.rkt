#lang racket/base
;; Measures PLT Redex on one entry of its own benchmark, and prints JSON lines.
;;   racket measure.rkt bug <module> <seconds>    time to a counterexample, for each generator
;;   racket measure.rkt throughput <seconds>      well-typed stlc terms checked per second
;; Modules are loaded before any clock starts.
(require json racket/match racket/set redex/benchmark)

(define (model-path name)
  (string->symbol (string-append "redex/benchmark/models/" name)))

(define (emit . fields)
  (write-json (apply hasheq fields))
  (newline)
  (flush-output))

(define (measure-bug name seconds)
  (define check `(submod ,(model-path name) generators check-mod))
  (dynamic-require check #f)
  (for ([generator '("adhoc" "enum" "ordered" "typed")])
    (define generate
      `(submod ,(model-path name) generators ,(string->symbol (string-append generator "-mod"))))
    (dynamic-require generate #f)
    (define result (run-gen-and-check/mods generate check seconds #:name name))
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

(define (measure-throughput seconds)
  (define (from-model name) (dynamic-require 'redex/examples/stlc+lists name))
  (define generate (from-model 'generate-typed-term))
  (define check (from-model 'check))
  (define value? (from-model 'v?))
  (define seen (mutable-set))
  (define start (current-inexact-milliseconds))
  (define (elapsed) (- (current-inexact-milliseconds) start))
  (let loop ()
    (when (< (elapsed) (* 1000 seconds))
      (define term (generate))
      (when (and term (not (value? term)))
        (check term)
        (set-add! seen term))
      (loop)))
  (define ms (elapsed))
  (emit 'distinct (set-count seen)
        'ms ms
        'nodes (for/sum ([term (in-set seen)]) (size term))))

(match (current-command-line-arguments)
  [(vector "bug" name seconds) (measure-bug name (string->number seconds))]
  [(vector "throughput" seconds) (measure-throughput (string->number seconds))])
