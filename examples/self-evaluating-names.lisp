;; If an unbound name stands for itself, quotes can be left out, and typing errors go unseen.
;dialects: lisp1 lisp1:unbound=self

(list red green)
;=> error: unbound-variable
;=> [lisp1:unbound=self] (red green)

(define colour 'red)
(if (eq? color 'red) 'stop 'go)
;=> error: unbound-variable
;=> [lisp1:unbound=self] go
