;dialects: lisp1 lisp2 dynamic

;; Each is used before the file defines it.
(define (use-all) (list (catch 1) (assert 2) (receive 3)))
(define (catch x) (list 'catch x))
(begin (define (assert x) (list 'assert x)))
(define-record-type parcel (make-parcel content) parcel? (content function))
(define (receive x) (function (make-parcel x)))
(use-all)
;=> ((catch 1) (assert 2) 3)

(define (peek) block)
(let ((block 'caller)) (peek))
;=> error: unbound-variable
;=> [dynamic] caller
