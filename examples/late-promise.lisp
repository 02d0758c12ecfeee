;; A promise is a function in disguise, so the scope rule decides what it sees when forced.
;dialects: lisp1 dynamic

(define (square-later n) (delay (* n n)))
(define promise (square-later 3))

(let ((n 10)) (force promise))
;=> 9
;=> [dynamic] 100

;; Right or wrong, the first answer is kept.
(let ((n 2)) (force promise))
;=> 9
;=> [dynamic] 100
