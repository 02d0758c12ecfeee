;; Scheme leaves the order of operands open, and a program with effects can tell.
;dialects: lisp1 lisp1:order=right

(define last-ticket 0)
(define (ticket) (set! last-ticket (+ last-ticket 1)) last-ticket)

(list (ticket) (ticket))
;=> (1 2)
;=> [lisp1:order=right] (2 1)

(let ((early (ticket)) (late (ticket))) (< early late))
;=> #t
;=> [lisp1:order=right] #f

;; let* fixes the order.
(let* ((early (ticket)) (late (ticket))) (< early late))
;=> #t
