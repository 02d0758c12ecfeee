;dialects: lisp1 dynamic

(define-syntax same (syntax-rules () ((_) (same))))
(same)
;=> error: limit

(define-syntax deeper (syntax-rules () ((_) (list (deeper)))))
(deeper)
;=> error: limit

(define-syntax longer (syntax-rules () ((_) (begin 1 (longer)))))
(longer)
;=> error: limit

(define-macro (again) '(again))
(guard (trouble (#t 'caught)) (eval '(again)))
;=> error: limit
#0=(list #0#)
;=> error: syntax
(let ((still 'working)) still)
;=> working
