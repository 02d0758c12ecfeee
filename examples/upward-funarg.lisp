;; A function that is returned outlives the call that made it. Do its variables?
;dialects: lisp1 dynamic

(define count 100)

(define (make-counter)
  (let ((count 0))
    (lambda () (set! count (+ count 1)) count)))

(define sheep (make-counter))
(define goats (make-counter))

;; Under dynamic scope each let is over by now, so both counters use the global.
(list (sheep) (sheep) (goats))
;=> (1 2 1)
;=> [dynamic] (101 102 103)

count
;=> 100
;=> [dynamic] 103
