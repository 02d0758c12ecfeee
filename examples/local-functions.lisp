;; The scope rule covers function names too, so a dynamic flet reaches into other functions.
;dialects: lisp2 lisp2:scope=dynamic

(define (roll) 4)
(define (turn) (+ (roll) (roll)))

;; Handy for loading the dice in a test, and a trap for a helper with a common name.
(flet ((roll () 6)) (list (roll) (turn)))
;=> (6 8)
;=> [lisp2:scope=dynamic] (6 12)

(turn)
;=> 8
