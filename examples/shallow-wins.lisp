;; Where shallow binding wins: a variable that is read far from where it was bound.
;dialects: dynamic shallow rack reroot

;; The answers agree and the work does not:
;;   lisplab cost --example shallow-wins --sweep n=10,100,1000
(define n 200)

;; Each call binds left once more, and deep binding walks past all of those to find weight.
;; The other strategies read one cell.
(define (total left)
  (if (= left 0) 0 (+ weight (total (- left 1)))))

(let ((weight 3)) (total n))
;=> 600
