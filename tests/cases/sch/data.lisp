;dialects: sch sch:binding=frames

;; Names
'(2@3?24 1-leaf élément a'b 1/2 +i)
;=> (2@3?24 1-leaf élément a (quote b) 1/2 +i)
(map symbol? '(2@3?24 1/2 12))
;=> (#t #t #f)

;; Predicates
(list (null? ()) (boolean? #f) (symbol? 'a) (pair? ()) (vector? '#()) (procedure? car) (string? "") (not 0))
;=> (#t #t #t #f #t #t #t #f)
(list (eq? 'a 'a) (eqv? 1.5 1.5) (eqv? (list 1) (list 1)) (equal? '(1 "a") '(1 "a")))
;=> (#t #t #f #t)

;; Characters
(list (char? #\é) (char? 97) (char 65) (char 321) (char -23))
;=> (#t #f #\A #\A #\é)
(list (char-upcase #\é) (char-downcase #\Ç) (char-upcase 97) (char-downcase 201))
;=> (#\É #\ç #\A #\é)
(list (char-alphabetic? #\ô) (char-alphabetic? 49) (char-upper-case? #\À) (char-lower-case? 224))
;=> (#t #f #t #t)
(char-upcase "a")
;=> error: type
(char-upcase -1)
;=> error: range
(char #\a)
;=> error: type

;; Lists
(define pair (cons 1 2))
;=> pair
(list (eq? pair (set-car! pair 3)) (set-cdr! pair 4))
;=> (#t (3 . 4))
(set-car! () 1)
;=> error: type
(car ())
;=> error: type
(list (cadr '(1 2)) (cdar '((1 . 2))) (caddr '(1 2 3)) (cadddr '(1 2 3 4)) (caaaar '((((5))))))
;=> (2 2 3 4 5)
(list (length '(1 2)) (length ()) (length "ab") (length '(1 . 2)) (list? '(1)) (list? pair))
;=> (2 0 0 0 #t #f)
(let ((ring (list 1))) (length (set-cdr! ring ring)))
;=> 0
(list (append '(1) '(2) '(3)) (reverse '(1 2)) (map + '(1 2) '(10 20)) (apply + 1 '(2 3)))
;=> ((1 2 3) (2 1) (11 22) 6)
(list (memq 'b '(a b)) (memv 2 '(1 2)) (member "b" '("a")))
;=> ((b) (2) #f)
(list (assq 'a '((a 1))) (assv 2 '((1 a))) (assoc "b" '(("b" 2))))
;=> ((a 1) #f ("b" 2))
(reverse! ())
;=> ()
(reverse! pair)
;=> error: type

;; Strings and vectors
(let ((s (make-string 3 #\a))) (string-set! s 1 #\é) (list s (string-length s) (string-ref s 1)))
;=> ("aéa" 3 #\é)
(list (string-append "ab" (string #\c)) (substring "hello" 1 3) (string-copy "x"))
;=> ("abc" "el" "x")
(list (string->list "ab") (list->string '(#\c)) (string->symbol "d") (symbol->string 'e))
;=> ((#\a #\b) "c" d "e")
(list (string=? "a" "a") (string<? "a" "b") (string>=? "a" "b") (string-ci=? "a" "A"))
;=> (#t #t #f #t)
(let ((v (make-vector 2 0))) (vector-set! v 0 'a) (list v (vector-ref v 0) (vector-length v)))
;=> (#(a 0) a 2)
(let ((v (list->vector '(1 2)))) (vector-fill! v 7) (vector->list v))
;=> (7 7)
(vector-ref (vector 1) 1)
;=> error: range

;; Promises are computed once, and then print as their value.
(define stream (cons 1 (delay (display 'two))))
;=> stream
stream
;=> (1 . #<DELAY:0:(display (quote two))>)
(list (force (cdr stream)) (force (cdr stream)) (force 3))
;=> (two two 3)
;prints: "two"
stream
;=> (1 . two)
(delay)
;=> error: syntax
(list car cons)
;=> (#<SUBR:car:1> #<SUBR:cons:2>)
