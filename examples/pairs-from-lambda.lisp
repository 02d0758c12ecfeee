;; Data can be made of nothing but closures, provided that there are closures.
;dialects: lisp1 dynamic

(define (pair head tail) (lambda (choose) (choose head tail)))
(define (head-of p) (p (lambda (head tail) head)))

(head-of (pair 1 2))
;=> 1
;=> [dynamic] error: unbound-variable

;; Under dynamic scope a pair holds whatever its user happens to call head and tail.
(let ((head 'mine) (tail 'mine)) (head-of (pair 1 2)))
;=> 1
;=> [dynamic] mine
