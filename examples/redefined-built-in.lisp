;; Does redefining a built-in reach the functions that were written before?
;dialects: lisp1 lisp1:primitives=early

(define (distance a b) (abs (- a b)))

;; Somebody else's abs, which makes an abstraction.
(define (abs body) (list 'lambda '(x) body))

(distance 2 5)
;=> (lambda (x) -3)
;=> [lisp1:primitives=early] 3
