;; A function that is passed down can meet the variables of the one that calls it.
;dialects: lisp1 dynamic

(define (keep good? items)
  (cond ((null? items) '())
        ((good? (car items)) (cons (car items) (keep good? (cdr items))))
        (else (keep good? (cdr items)))))

;; The lambda means the items of common. When it is called, keep has bound items too.
(define (common items others)
  (keep (lambda (x) (memv x items)) others))

(common '(1 2 3) '(2 3 4))
;=> (2 3)
;=> [dynamic] (2 3 4)

;; The built-in filter has no variables for a program to meet.
(let ((items '(1 2 3))) (filter (lambda (x) (memv x items)) '(2 3 4)))
;=> (2 3)
