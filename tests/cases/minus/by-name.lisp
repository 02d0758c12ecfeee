;dialects: minus minus:binding=frames minus:scope=dynamic minus:scope=dynamic:binding=reroot

;; The expression waits for a use, and has its own name in scope.
(def forever forever 1)
;=> 1
(def broken (/ 1 0) (+ 1 broken))
;=> error: division-by-zero
(def ones (cons 1 (if 1 nil ones)) ones)
;=> (1)
(def first car (first '(7)))
;=> 7
(def make (val f (lambda () 3) f) (make))
;=> 3

;; An argument is a value, whatever bound it.
(def broken (/ 1 0) ((lambda (x) 1) broken))
;=> error: division-by-zero
(def x (+ 1 1) ((lambda (x) (* x x)) (+ x 1)))
;=> 9

;; A use in tail position is a tail call.
(def (count n) (def next (count (- n 1)) (if n next 'done)) (count 100000))
;=> done

;; At top level it is evaluated afresh too, for functions defined before it or after.
(def (show) twice)
(val base 1)
(def twice (* 2 base))
(show)
;=> 2
(val base 10)
(show)
;=> 20

;; Under dynamic scope one reference can reach a val in one call and a def in the next.
(cons (val twice 5 (show)) (cons (def twice (+ 3 4) (show)) nil))
;=> (20 20)
;=> [minus:scope=dynamic minus:scope=dynamic:binding=reroot] (5 7)
((lambda (base) twice) 4)
;=> 20
;=> [minus:scope=dynamic minus:scope=dynamic:binding=reroot] 8
(def 1 2 3)
;=> error: syntax
(def () 2 3)
;=> error: syntax
(def (f) 1 2 3)
;=> error: syntax
