;not portable: Guile's define-library takes neither cond-expand nor a number in a name.
;dialects: lisp1 lisp1:binding=frames dynamic

(define-library (shop till)
  (export ring! (rename current total) twice)
  (import (scheme base))
  (cond-expand (r7rs (begin (define sum 0))) (else))
  (begin
    (define (ring! prices) (add! (car prices)))
    (define (add! price) (set! sum (+ sum price)))
    (define (current) sum)
    (define-syntax twice (syntax-rules () ((_ price) (begin (add! price) (add! price)))))))
(define-library (shop clerk 2)
  (export serve total)
  (import (scheme base) (shop till))
  (begin (define (serve) (ring! '(100)))))
(import (scheme base) (shop till) (prefix (shop clerk 2) clerk-))
(begin (ring! '(3)) (twice 10) (total))
;=> 23

;; There is one till, however many import it.
(begin (clerk-serve) (list (total) (clerk-total)))
;=> (123 123)
sum
;=> error: unbound-variable
(add! 1)
;=> error: unbound-variable

;; The program's definitions do not reach into a library.
(define (add! price) 'mine)
(define (car pair) 'mine)
(begin (ring! '(1)) (twice 1) (total))
;=> 126

(define-library (broken) (export absent) (import (scheme base)))
;=> error: syntax

(define-library (broken) (define x 1))
;=> error: syntax
(import (broken))
;=> error: syntax
