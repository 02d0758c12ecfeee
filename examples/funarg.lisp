;; The funarg problem: a function that is passed or returned meets other bindings.
;dialects: lisp1 lisp2 dynamic shallow rack

;; Downwards. The lambda means the n beside it, but twice has an n of its own.
(define (twice n action) (funcall action (funcall action n)))
(let ((n 100)) (twice 1 (lambda (x) (+ x n))))
;=> 201
;=> [dynamic shallow rack] 3

;; Upwards. When the lambda is called, the call of adder that bound n is over.
(define (adder n) (lambda (x) (+ x n)))
(funcall (adder 3) 4)
;=> 7
;=> [dynamic shallow rack] error: unbound-variable

;; Lisp 1.5's cure: #' packs a lambda with the environment of the moment.
(let ((n 100)) (twice 1 #'(lambda (x) (+ x n))))
;=> 201

;; In a Lisp2 a function's name is no variable, so passing one needs #' too.
(twice 16 sqrt)
;=> 2
;=> [lisp2] error: unbound-variable
