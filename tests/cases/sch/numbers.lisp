;dialects: sch sch:binding=frames

;; Reading and printing
(list #b101 #o17 #d10 #xff 37. -5e4 .5 1e21)
;=> (5 15 10 255 37 -50000 0.5 1000000000000000000000)
(list .0001 -2.5e-7 (/ 1. 3))
;=> (0.0001 -2.5e-7 0.3333333333333333)
(list (/ 1. 0) (/ -1 0.) (- (exp 1000) (exp 1000)))
;=> (inf -inf nan)
(list (number->string 4.) (number->string 2.5) (number->string 255 16))
;=> ("4" "2.5" "ff")
(list (string->number "1e2") (string->number "1/2"))
;=> (100 #f)

;; An integer out of range becomes a double, however it is made.
(map integer? (list 2147483647 2147483648 -2147483648 -2147483649 3. 'a))
;=> (#t #f #t #f #f #f)
(map integer? (list (* 65536 32768) (- -2147483648 1) (neg -2147483648) (abs -2147483648) (/ -2147483648 -1)))
;=> (#f #f #f #f #f)
(list (/ 2147483647 2) (/ 2147483649 2) (/ (+ 2147483647 2) 2))
;=> (1073741823 1073741824.5 1073741824.5)
(equal? '(4294967296) (list (* 65536 65536)))
;=> #t
(* -2147483648 -2147483648)
;=> 4611686018427388000

;; Arithmetic
(list (+) (*) (+ 1 2 3) (- 5) (- 5 1 1) (* 2 1.5))
;=> (0 1 6 -5 3 3)
(list (/ 7 2) (/ -7 2) (/ 7 2.) (/ 100 5 3) (/ 4.))
;=> (3 -3 3.5 6 0.25)
(/ 1 0)
;=> error: division-by-zero
(list (modulo -7 2) (remainder -7 2) (abs -3) (abs 2.5) (neg 1.5))
;=> (1 -1 3 2.5 -1.5)
(modulo 1 0)
;=> error: division-by-zero
(+ 1 'a)
;=> error: type
(- 'a)
;=> error: type
(-)
;=> error: arity

;; Comparison
(list (= 1 1.) (!= 1 2) (!= 1 1) (< 1 2 3) (> 1 2) (<= 1 1) (>= 1 2))
;=> (#t #t #f #t #f #t #f)
(list (<=> 1 2) (<=> 2 2.) (<=> 3 2))
;=> (-1 0 1)
(list (max) (min) (max 1 3 2) (min 4 -1.5))
;=> (-inf inf 3 -1.5)
(list (/ (max 7 1.) 2) (/ (min 7. 9) 2))
;=> (3 3.5)
(max 1 'a)
;=> error: type
(list (zero? 0.) (positive? 1) (negative? 1) (odd? 3) (even? 3) (number? 1.5) (number? 'a))
;=> (#t #t #f #t #f #t #f)

;; Functions of doubles
(list (sin 0) (cos 0) (tan 0) (asin 0) (acos 1) (exp 0) (log 1) (sqrt 2.25))
;=> (0 1 0 0 0 1 0 1.5)
(list (* 4 (atan 1)) (atan 0 -1))
;=> (3.141592653589793 3.141592653589793)
(list (sqrt -2) (log -7) (log 0) (asin 2))
;=> (nan nan -inf nan)
(list (isinf? (max)) (isinf? (min)) (isinf? 1) (isnan? (sqrt -2)) (isnan? 1.))
;=> (-1 1 #f 1 #f)
(isnan? 'a)
;=> error: type

;; The C library's generator starts 1804289383, 846930886, 1681692777.
(list (rand 2147483647) (rand 2147483647) (rand 1000))
;=> (1804289383 846930886 777)
(list (random-seed 0) (rand 2147483647) (random-seed -5) (random-seed 1))
;=> (1 1804289383 0 -5)
(rand 0)
;=> error: range
(rand -3)
;=> error: range
(rand 'a)
;=> error: type
(random-seed 1.5)
;=> error: type
