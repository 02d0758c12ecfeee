;; Where deep binding wins: a closure that is called far from where it was made.
;dialects: dynamic shallow rack reroot

;; The answers agree and the work does not:
;;   lisplab cost --example deep-wins --sweep n=10,100,1000
(define n 200)

(define (make-probe mark) (function (lambda () mark)))

;; To enter the closure, deep binding changes one pointer. The other strategies undo every
;; binding made since, and redo them all when it returns.
(define (descend left probe)
  (if (= left 0) 0 (+ (probe) (descend (- left 1) probe))))

(descend n (make-probe 3))
;=> 600
