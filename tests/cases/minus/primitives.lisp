;dialects: minus minus:binding=frames

(cons (car '(1 2)) (cdr '(1 2)))
;=> (1 2)
nil
;=> ()
(car nil)
;=> error: type
(cdr 1)
;=> error: type
(cons 1 "two")
;=> error: type
(cons (null? nil) (cons (null? '(1)) (cons (null? 0) nil)))
;=> (1 0 0)
(cons (= "a" "a") (cons (= 'a "a") (cons (= car car) (cons (= 1 2) nil))))
;=> (1 0 1 0)
(cons (+ 2 3) (cons (- 2 3) (cons (* 2 3) (cons (/ -7 2) nil))))
;=> (5 -1 6 -3)
(+ "1" 2)
;=> error: type
(+ 1 "2")
;=> error: type
(* "a" "b")
;=> error: type
(= 1)
;=> error: arity
(+ 1 2 3)
;=> error: arity
(- 1)
;=> error: arity
(*)
;=> error: arity
(/ 1)
;=> error: arity
