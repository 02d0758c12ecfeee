;dialects: lisp1 lisp2 dynamic

;; A macro that is a procedure sees a template's identifiers as plain symbols.
(define-macro (is-foo x) (eq? x 'foo))
(define-syntax ask (syntax-rules () ((_) (is-foo foo))))
(ask)
;=> #t

(define-macro (if-it test then otherwise) `(let ((it ,test)) (if it ,then ,otherwise)))
(define-syntax or-zero (syntax-rules () ((_ e) (if-it e it 0))))
(or-zero 5)
;=> 5

;; The template's temporary is still not the caller's variable.
(define-macro (both a b) `(list ,a ,b))
(define-syntax beside-one (syntax-rules () ((_ e) (let ((held 1)) (both held e)))))
(let ((held 2)) (beside-one held))
;=> (1 2)
(beside-one 3)
;=> (1 3)
