;dialects: lisp1 lisp1:binding=frames dynamic

(define span
  (case-lambda (() 'none) ((to) (span 0 to)) ((from to) (- to from)) ((from . others) others)))
(list (span) (span 4) (span 2 9) (span 1 2 3) (apply span '(8)))
;=> (none 4 7 (2 3) 8)
((case-lambda (all 'first) ((one) 'second)) 1)
;=> first
((case-lambda ((a) 1) ((a b c) 3)) 1 2)
;=> error: arity
(case-lambda (5 1))
;=> error: syntax
