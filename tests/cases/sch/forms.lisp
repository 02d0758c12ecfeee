;dialects: sch sch:binding=frames sch:binding=shallow

;; Constants and quotation. () needs no quote.
()
;=> ()
(list 1 "two" #\3 #t '#(4))
;=> (1 "two" #\3 #t #(4))
''x
;=> (quote x)
(quote)
;=> error: syntax

;; if, and, or, begin
(list (if () 1 2) (if 0 1 2) (if #f 1 2))
;=> (1 1 2)
(if #f (car ()))
(if 1)
;=> error: syntax
(if 1 2 3 4)
;=> error: syntax
(list (and) (and 1 2) (and #f (car ())) (or) (or #f 2 (car ())))
;=> (#t 2 #f #f 2)
(begin (display 1) 2)
;=> 2
;prints: "1"

;; cond and case
(cond (#f 1) ((+ 1 1)) (else 3))
;=> 2
(cond ((assv 2 '((1 a) (2 b))) => cadr) (else 'none))
;=> b
(cond ((assv 3 '((1 a))) => cadr) (else 'first 'none))
;=> none
(let ((else #f)) (cond (else 1) (#t 2)))
;=> 2
(cond (else 1) (#t 2))
;=> error: syntax
(cond (1 =>))
;=> error: syntax
(cond 1)
;=> error: syntax
(map (lambda (n) (case n ((1 2) 'few) ((x #\y) 'odd) (else 'many))) '(2 x #\y 9))
;=> (few odd odd many)
(case 1 (1 'one))
;=> error: syntax
(case)
;=> error: syntax

;; lambda, let and letrec
(list ((lambda all all) 1 2) ((lambda (a . rest) rest) 1 2) ((lambda () 3)))
;=> ((1 2) (2) 3)
((lambda (a) a))
;=> error: arity
(lambda (a a) a)
;=> error: syntax
(lambda (1) 1)
;=> error: syntax
(lambda (a))
;=> error: syntax
(let ((a 1)) (let ((a 2) (b a)) (list a b)))
;=> (2 1)
(let loop ((n 100000) (sum 0)) (if (= n 0) sum (loop (- n 1) (+ sum 1))))
;=> 100000
((let () car) '(1))
;=> 1
(let ((a)) a)
;=> error: syntax
(letrec ((even (lambda (n) (or (= n 0) (odd (- n 1)))))
         (odd (lambda (n) (and (> n 0) (even (- n 1))))))
  (even 7))
;=> #f
(letrec ((a b) (b 1)) a)
;=> error: unbound-variable

;; define gives the name, and set! the new value.
(define (tail first . rest) rest)
;=> tail
(define count 0)
;=> count
(list (set! count (+ count 1)) count)
;=> (1 1)
(set! nowhere 1)
;=> error: unbound-variable
(set! 1 2)
;=> error: syntax
(define count 1 2)
;=> error: syntax

;; Internal definitions
(define (hypotenuse a b)
  (define (square x) (* x x))
  (begin (define sum (+ (square a) (square b))))
  (sqrt sum))
;=> hypotenuse
(hypotenuse 3 4)
;=> 5
square
;=> error: unbound-variable
(let () (define a 1) (display a) (define a 2) a)
;=> 2
;prints: "1"
(let () (define last 1))
;=> last
(let () (if #t (define a 1)) a)
;=> error: syntax

;; A keyword has no value, but a variable may hide it.
if
;=> error: syntax
(let ((if list)) (if 1 2 3))
;=> (1 2 3)
(1 2)
;=> error: not-a-function
(car . 1)
;=> error: syntax
