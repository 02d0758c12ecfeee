;dialects: lisp1 lisp1:binding=frames lisp2 dynamic

(define-syntax inner (syntax-rules () ((_ x) (if x (inner #f) 'no))))
(define-macro (outer x) `(inner (not ,x)))
(macroexpand-1 '(outer 1))
;=> (inner (not 1))
(macroexpand '(outer 1))
;=> (if (not 1) (inner #f) (quote no))
(equal? (macroexpand '(inner 1)) '(if 1 (inner #f) 'no))
;=> #t
(list (macroexpand '(car x)) (macroexpand 'outer) (macroexpand 5))
;=> ((car x) outer 5)
(macroexpand '(inner))
;=> error: syntax
