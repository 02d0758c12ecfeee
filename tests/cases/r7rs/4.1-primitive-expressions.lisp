;dialects: lisp1 lisp1:binding=frames lisp1:binding=reroot

(list 'north ''south '#(1 x) '() #(2 y) "east" #\w #u8(7))
;=> (north (quote south) #(1 x) () #(2 y) "east" #\w #u8(7))
()
;=> error: syntax
((lambda all all) 1 2)
;=> (1 2)
((lambda (head . others) (list head others)) 1)
;=> (1 ())
((lambda (a b) a) 1)
;=> error: arity
(lambda (x x) x)
;=> error: syntax
(lambda (x 1) x)
;=> error: syntax
(lambda (x))
;=> error: syntax
(list (if 0 'yes 'no) (if '() 'yes 'no) (if #f 'yes 'no))
;=> (yes yes no)
(if)
;=> error: syntax
(if 1 2 3 4)
;=> error: syntax
(let ((total 1)) (set! total (* total 9)) total)
;=> 9
(set! never-defined 1)
;=> error: unbound-variable
(set! 3 4)
;=> error: syntax
(+ 1 . 2)
;=> error: syntax
(list if)
;=> error: syntax

;; A keyword is only a binding, which a variable can hide.
(let ((if list) (quote -)) (if 1 2 '3))
;=> (1 2 -3)
((lambda (lambda) (lambda 4)) -)
;=> -4
(let ((begin list) (define vector)) (begin (define 1 2)))
;=> (#(1 2))

;; A literal is the same object each time.
(let ((fixed (lambda () '(1 2)))) (eq? (fixed) (fixed)))
;=> #t
