;dialects: deug deug:binding=bytecode

(list (car '(1 2)) (cdr '(1 2)) (cons 1 2) (list))
;=> (1 (2) (1 . 2) ())
(car '())
;=> error: type
(let ((v (make-vector 2 0))) (vector-set! v 1 'b) (list v (vector-ref v 1) (vector-length v)))
;=> (#(0 b) b 2)
(vector-ref (make-vector 1) 1)
;=> error: range
(list (pair? '()) (symbol? 'a) (number? 1) (string? 'a) (boolean? #f) (vector? '#(1)) (char? #\a))
;=> (#f #t #t #f #t #t #t)
(equal? '(1 ("a")) (list 1 (list "a")))
;=> #t
(list (+) (+ 1 2 3) (*) (* 2 3 4) (- 5 7) (remainder 7 4))
;=> (0 6 1 24 -2 3)
(remainder 1 0)
;=> error: division-by-zero
(list (= 1 1) (< 1 2) (> 1 2) (<= 2 2) (>= 1 2))
;=> (#t #t #f #t #f)
(< 'a 1)
;=> error: type
(- 3 2 1)
;=> error: arity
(= 1)
;=> error: arity
(< 1 2 3)
;=> error: arity
(> 3 2 1)
;=> error: arity
(<= 1)
;=> error: arity
(>= 1)
;=> error: arity
(begin (display '("a" #\b)) (newline))
;prints: "(a b)\n"
(read 1)
;=> error: arity
(erreur 'where "what" 1 2)
;=> error: user
(erreur 'where)
;=> error: arity
