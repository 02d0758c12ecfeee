;dialects: deug

;; What a fuller Scheme has
(set! a 1)
;=> error: syntax
(and 1 2)
;=> error: syntax
(or 1 2)
;=> error: syntax
(let* ((a 1)) a)
;=> error: syntax
(let loop ((n 1)) n)
;=> error: syntax
(letrec ((a 1)) a)
;=> error: syntax
(define a 1)
;=> error: syntax
(define (f . all) all)
;=> error: syntax
(let () (define a 1) a)
;=> error: syntax
(not #f)
;=> error: unbound-variable
(/ 4 2)
;=> error: unbound-variable
(eq? 1 1)
;=> error: unbound-variable

;; Ten words cannot be variables.
(let ((cond 1)) 1)
;=> error: syntax
(let ((else 1)) 1)
;=> error: syntax
(let ((if 1)) 1)
;=> error: syntax
(let ((quote 1)) 1)
;=> error: syntax
(define (f begin) 1)
;=> error: syntax
(define (f let) 1)
;=> error: syntax
(define (let* a) 1)
;=> error: syntax
(define (f define) 1)
;=> error: syntax
(define (or a b) (if a a b))
;=> error: syntax
(or 1 2)
;=> error: syntax
(list and)
;=> error: syntax

;; Any other name is the program's to define.
(define (early) (unless #f 1))
(define (unless test value) (if test #f value))
(early)
;=> 1
(let ((lambda list)) (lambda 1 2))
;=> (1 2)
