;dialects: lisp1 lisp2 lisp2:binding=deep

;; Keywords live with the functions, so in a Lisp2 only a function hides one.
(let ((when (lambda (a b) 'variable))) (when #t 'keyword))
;=> variable
;=> [lisp2 lisp2:binding=deep] keyword
(flet ((when (a b) 'function)) (when #t 'keyword))
;=> function

(define-library (sizes)
  (export size)
  (import (scheme base))
  (begin (define size 'variable) (define (size) 'function)))
(import (prefix (sizes) my-))
(list (my-size) (symbol? my-size))
;=> (function #f)
;=> [lisp2 lisp2:binding=deep] (function #t)
