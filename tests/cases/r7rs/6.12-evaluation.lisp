;dialects: lisp1 lisp1:binding=frames

(eval '(let ((side 4)) (* side side)) (environment '(scheme base)))
;=> 16
(eval '(m:sqrt 16) (environment '(prefix (scheme inexact) m:)))
;=> 4
(eval '(sqrt 16) (environment '(scheme base)))
;=> error: unbound-variable
;not portable: Guile has this environment in (scheme r5rs) alone.
((eval '(lambda (f) (cond (#f 0) (else (f 2)))) (null-environment 5)) -)
;=> -2
(eval 'car (null-environment 5))
;=> error: unbound-variable
;not portable: Guile has this environment in (scheme r5rs) alone.
(eval '(exact->inexact 1/2) (scheme-report-environment 5))
;=> 0.5
(eval '(define made-by-eval 8) (interaction-environment))
made-by-eval
;=> 8
(let ((made-by-eval 'local)) (eval 'made-by-eval (interaction-environment)))
;=> 8
(eval 'made-by-eval (environment '(scheme base)))
;=> error: unbound-variable
(guard (trouble (#t 'caught)) (eval '(let) (interaction-environment)))
;=> caught
(environment '(no such library))
;=> error: syntax
(eval 1 2)
;=> error: type
