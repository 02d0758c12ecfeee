;dialects: minus minus:binding=frames minus:scope=dynamic minus:scope=dynamic:binding=shallow

;; Only 0 is false.
(cons (if 0 1 2) (cons (if nil 1 2) (cons (if "" 1 2) nil)))
;=> (2 1 1)
(if 1 2)
;=> error: syntax
(cons (and 5 6) (cons (and 0 (/ 1 0)) (cons (or 5 (/ 1 0)) (cons (or 0 6) nil))))
;=> (6 0 1 6)
(and 1 2 3)
;=> error: syntax
(or 1)
;=> error: syntax
(cond (0 1) (5 2) (else (/ 1 0)))
;=> 2
(cond (0 1) (else 3))
;=> 3
(cond (0 1))
;=> error: syntax
(cond (1 2 3) (else 4))
;=> error: syntax

;; quote and lambda
'(a "b" (3))
;=> (a "b" (3))
(quote)
;=> error: syntax
((lambda (a b) (- a b)) 5 3)
;=> 2
((lambda () 1) 2)
;=> error: arity
(lambda (a) 1 2)
;=> error: syntax
(lambda all all)
;=> error: syntax
(lambda (a a) a)
;=> error: syntax
(1 2)
;=> error: not-a-function
()
;=> error: syntax

;; val
(val x 1 (val x (+ x 1) x))
;=> 2
(val self self 1)
;=> error: unbound-variable
(val (f x) x 1)
;=> error: syntax
(+ 1 (val x 1))
;=> error: syntax
(val x)
;=> error: syntax

;; Values that it does not have
1.5
;=> error: syntax
'(1 . 2)
;=> error: syntax
'(1 #\a)
;=> error: syntax

;; Forms and names that it lacks, unless the program defines them
(let ((x 1)) x)
;=> error: syntax
(define x 1)
;=> error: syntax
(< 1 2)
;=> error: unbound-variable
(def (early) (when 1 2))
(def (when test value) (if test value 0))
(early)
;=> 2
(def (begin a b) b (begin 1 2))
;=> 2
