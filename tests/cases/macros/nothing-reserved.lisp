;dialects: lisp1 lisp2 dynamic

;; The program's macro wins over a built-in, even for a use above it.
(define (early) (list (catch 1) (cons-stream 1 2)))
(define-macro (catch x) ''mine)
(define-syntax cons-stream (syntax-rules () ((_ a b) (list a b))))
(early)
;=> (mine (1 2))

;; #' is not a call of whatever is named function.
(define (firsts function lists) (map #'car lists))
(firsts 1 '((a) (b)))
;=> (a b)
