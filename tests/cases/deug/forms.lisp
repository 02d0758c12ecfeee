;dialects: deug deug:binding=rack deug:binding=bytecode

;; quote, if, cond and begin. Where Scheme has no value to give, there is #f.
(list 'a '(1 . 2) "s" #\c)
;=> (a (1 . 2) "s" #\c)
(list (if 0 1 2) (if '() 1) (if #f 1 2) (if #f 1))
;=> (1 1 2 #f)
(list (cond (#f 1) (#t 2 3)) (cond (#f 1) (else 4)) (cond (else)) (cond))
;=> (3 4 #f #f)
(cond ((display "tested")))
;=> #f
;prints: "tested"
(begin (display 1) 2)
;=> 2
;prints: "1"
(quote a b)
;=> error: syntax
(if 1)
;=> error: syntax
(if 1 2 3 4)
;=> error: syntax
(cond (else 1) (#t 2))
;=> error: syntax
(cond 1)
;=> error: syntax
()
;=> error: syntax

;; let and bodies
(let ((a 1)) (let ((a 2) (b a)) (display a) (list a b)))
;=> (2 1)
;prints: "2"
(let ((f 1)) (define (f) 2) (f))
;=> 2
(let ((a 1) (a 2)) a)
;=> error: syntax
(let ((a)) a)
;=> error: syntax
(let ())
;=> error: syntax
(let () (define (f) 1))
;=> error: syntax
(let () 1 (define (f) 1) (f))
;=> error: syntax
(let () (define (f) 1) (define (f) 2) (f))
;=> error: syntax
(begin (define (f) 1) (f))
;=> error: syntax

;; Definitions at top level, and tail calls
(define (ping n) (if (= n 0) 'done (pong (- n 1))))
(define (pong n) (ping n))
(ping 100000)
;=> done
(ping)
;=> error: arity

;; The operator is checked before the operands, and their number after.
("f" (display "never"))
;=> error: not-a-function
(ping 1 (display "surplus"))
;=> error: arity
;prints: "surplus"
