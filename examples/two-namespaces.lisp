;; The price of a Lisp2: #' to make a function a value, and funcall to call a value.
;dialects: lisp1 lisp2

(define (double n) (* 2 n))

(map double '(1 2))
;=> (2 4)
;=> [lisp2] error: unbound-variable

(map #'double '(1 2))
;=> (2 4)

;; The worst case is no error at all. A Lisp2 ignores the variable and calls the function.
(let ((double (lambda (n) (list n n))))
  (list (double 5) (funcall double 5)))
;=> ((5 5) (5 5))
;=> [lisp2] (10 (5 5))
