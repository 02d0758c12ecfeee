;not portable: a program redefines the classic names.
;dialects: lisp1 dynamic queinnec

(define (use) (list (while 1 2) (print 3) (get 4)))
(define (while a b) (+ a b))
(define (print x) (* x x))
(define (get x) (- x))
(use)
;=> (3 9 -4)
(list (format #f "~a ~s ~d~%" "a" "b" 3) (format "~a!" 'hi) (atom? '()))
;=> ("a \"b\" 3\n" "hi!" #t)
(list (begin) f)
;=> error: unbound-variable
;=> [queinnec] (813 #f)
