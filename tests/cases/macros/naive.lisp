;dialects: lisp1 lisp1:macros=naive lisp2:macros=naive

(define-syntax with-it (syntax-rules () ((_ value body) (let ((it value)) body))))
(let ((it 'outer)) (with-it 'inner it))
;=> outer
;=> [lisp1:macros=naive lisp2:macros=naive] inner

(define-syntax otherwise? (syntax-rules (else) ((_ else) #t) ((_ other) #f)))
(flet ((else () 1)) (otherwise? else))
;=> #f
;=> [lisp1:macros=naive lisp2:macros=naive] #t

;; The built-in forms are no macros, and stay safe.
(let ((value 1) (if 2) (memv 3))
  (list (or #f value) (case 1 ((1) if)) (cond (memv => (lambda (x) (+ x value))))))
;=> (1 2 4)
