;dialects: lisp1 lisp1:binding=frames

(list (eqv? 7 7) (eqv? 7 7.0) (eqv? 0.0 -0.0) (eqv? 2/4 1/2) (eqv? (expt 3 90) (expt 3 90)) (eqv? 1e300 1e300))
;=> (#t #f #f #t #t #t)
(list (eqv? #\λ #\λ) (eqv? '() '()) (eqv? (list 1) (list 1)) (eqv? (string #\a) (string #\a)) (eqv? car car) (eqv? #f '()))
;=> (#t #t #f #f #t #f)
(list (eq? 'word (string->symbol "word")) (eq? 'word 'Word) (let ((f (lambda () 1))) (eq? f f)))
;=> (#t #f #t)
(list (equal? (vector 1 "a" '(2)) (vector 1 "a" '(2))) (equal? (bytevector 1) (bytevector 1)) (equal? 1 1.0) (equal? "a" "A"))
;=> (#t #t #f #f)
(equal? '#0=(1 2 . #0#) '#1=(1 2 1 2 . #1#))
;=> #t
