;; Classic Lisp code tests a list for emptiness by testing the list itself.
;dialects: lisp1 lisp1:truth=nil

(define (size items) (if items (+ 1 (size (cdr items))) 0))

;; In Scheme the empty list is true, so this runs off the end.
(size '(a b c))
;=> error: type
;=> [lisp1:truth=nil] 3

;; With nil, running off the end is no error either.
(car (cdr '(only)))
;=> error: type
;=> [lisp1:truth=nil] nil
