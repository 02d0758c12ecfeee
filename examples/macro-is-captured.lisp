;; A variable of a macro's user can capture a name that the macro relies on.
;dialects: lisp1 lisp1:macros=naive lisp2:macros=naive

(define-syntax twins
  (syntax-rules () ((_ x) (list x x))))

;; A Lisp2 escapes by luck: the user binds a variable, and the macro calls a function.
(let ((list '(1 2))) (twins (car list)))
;=> (1 1)
;=> [lisp1:macros=naive] error: not-a-function

;; Its luck ends when the macro relies on a variable.
(define limit 10)
(define-syntax clamp
  (syntax-rules () ((_ x) (min x limit))))

(let ((limit 3)) (clamp 7))
;=> 7
;=> [lisp1:macros=naive lisp2:macros=naive] 3
