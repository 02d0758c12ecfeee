;; What does an assignment give: nothing, the new value, or the old one?
;dialects: lisp1 lisp1:set=new lisp1:set=old

(define a 1)
(define b 2)

;; The same line copies a into b, swaps the two, or loses a.
(set! a (set! b a))

(list (if (number? a) a 'lost) b)
;=> (lost 1)
;=> [lisp1:set=new] (1 1)
;=> [lisp1:set=old] (2 1)
