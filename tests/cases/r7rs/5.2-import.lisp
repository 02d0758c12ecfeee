;not portable: Guile's top level keeps its own names after an import.
;dialects: lisp1 lisp1:binding=frames dynamic

(import (except (scheme base) vector-ref)
        (prefix (only (scheme char) char-upcase) text:)
        (rename (scheme write) (display say)))
(text:char-upcase #\q)
;=> #\Q
(say "hello")
;prints: "hello"
(display "hello")
;=> error: unbound-variable
(vector-ref (vector 1) 0)
;=> error: unbound-variable
(char-upcase #\q)
;=> error: unbound-variable
(iota 3)
;=> error: unbound-variable
(cons-stream 1 2)
;=> error: unbound-variable
(import (only (srfi 1) iota))
(iota 3)
;=> (0 1 2)

(define (assert x) (list 'mine x))
(assert #f)
;=> (mine #f)

(define (length x) 'mine)
(length '())
;=> mine
(import (scheme nonesuch))
;=> error: syntax
(import (only (scheme base) nonesuch))
;=> error: syntax
(let () (import (scheme cxr)) 1)
;=> error: syntax
