;; A parameter called list hides the function list, unless functions have their own namespace.
;dialects: lisp1 lisp2

(define (ends list)
  (list (car list) (car (reverse list))))

(ends '(a b c))
;=> (a c)
;=> [lisp1] error: not-a-function

;; Hence the spellings lst and items in Scheme programs.
(define (safe-ends items)
  (list (car items) (car (reverse items))))

(safe-ends '(a b c))
;=> (a c)
