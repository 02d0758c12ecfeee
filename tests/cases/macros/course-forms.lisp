;dialects: lisp1 lisp1:binding=frames lisp1:binding=shallow

(define ((scale factor) n) (* factor n))
((scale 3) 5)
;=> 15

(define (from n) (cons-stream n (from (+ n 1))))
(stream-car (stream-cdr (stream-cdr (from 1))))
;=> 3

(define volume 1)
(define (loudness) volume)
(list (fluid-let ((volume 11)) (loudness))
      (catch 'out (fluid-let ((volume 12)) (throw 'out (loudness))))
      volume)
;=> (11 12 1)
(receive (a . others) (values 1 2 3) (list others a))
;=> ((2 3) 1)
(begin (assert (< 1 2)) (for-each assert '(1 2)) 'passed)
;=> passed
(assert (> 1 2))
;=> error: user
(when #t (define inside 2) (* inside inside))
;=> 4

(define-record-type point point point? (x point-x) (y point-y))
(point-y (point 1 2))
;=> 2

(define-record-type (shape) #f shape? (sides))
(define-record-type <cell> #t #t (contents cell-contents))
(list (shape? 1) (cell? (make-cell 1)) (cell-contents (make-cell 2)))
;=> (#f #t 2)
