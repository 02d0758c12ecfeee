;dialects: sch

;; A form that SCH lacks is a syntax error, and a name that it lacks is unbound.
(do ((i 0 (+ i 1))) ((= i 1) i))
;=> error: syntax
`(1 ,(+ 1 1))
;=> error: syntax
(define-syntax two (syntax-rules () ((_) 2)))
;=> error: syntax
(unless #f 1)
;=> error: syntax
(call/cc car)
;=> error: unbound-variable
(quotient 7 2)
;=> error: unbound-variable
nil
;=> error: unbound-variable

;; The program's own definition wins, even for a use before it.
(define (greet) (when #t 'hello))
;=> greet
(define (when test value) (and test value))
;=> when
(greet)
;=> hello
(let ((do -)) (do 1))
;=> -1
