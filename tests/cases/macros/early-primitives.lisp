;dialects: lisp1 lisp1:primitives=early lisp1:primitives=early:binding=frames

(define (first-of items) (car items))
(define (kept items) (filter odd? items))
(define (hidden car) (car '(1 2)))
(define car cdr)
(define (filter test items) 'mine)
(list (first-of '(1 2)) (car '(1 2)) (hidden length) (kept '(1)))
;=> ((2) (2) 2 mine)
;=> [lisp1:primitives=early lisp1:primitives=early:binding=frames] (1 (2) 2 mine)
