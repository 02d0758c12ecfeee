;; Three choices of false: #f, the empty list, or zero.
;dialects: lisp1 lisp1:truth=nil lisp1:truth=zero

(define (judge x) (if x 'true 'false))

(list (judge '()) (judge 0) (judge (< 2 1)))
;=> (true true false)
;=> [lisp1:truth=nil] (false true false)
;=> [lisp1:truth=zero] (true false false)

;; When false is also a useful value, "found" and "not found" get confused.
(define (stock item)
  (let ((entry (assq item '((pears . 0) (plums . 4)))))
    (and entry (cdr entry))))

(or (stock 'pears) 'unknown)
;=> 0
;=> [lisp1:truth=zero] unknown
