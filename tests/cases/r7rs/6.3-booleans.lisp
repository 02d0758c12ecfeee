;dialects: lisp1

(list #true #false (not 0) (not '()) (not #f) (boolean? '()) (boolean? #f))
;=> (#t #f #f #f #t #f #t)
(list (boolean=? #t #t #t) (boolean=? #f #f #t))
;=> (#t #f)
(boolean=? 1 1)
;=> error: type
