;dialects: lisp1 lisp1:binding=frames dynamic

(define n 5)
(define some '(a b))
`(n ,n ,@some ,@'() end)
;=> (n 5 a b end)
`(,@some . ,n)
;=> (a b . 5)
`(1 ,@some . last)
;=> (1 a b . last)
`#(n ,n ,@some)
;=> #(n 5 a b)
`(1 #(2 (,n)) . #(,n))
;=> (1 #(2 (5)) . #(5))
`,n
;=> 5
`(outer `(inner ,(f ,n ,@some)))
;=> (outer (quasiquote (inner (unquote (f 5 a b)))))
`(outer `(inner ,,n ,',n ,@,@some))
;=> (outer (quasiquote (inner (unquote 5) (unquote (quote 5)) (unquote-splicing a b))))
`(1 `(2 `(3 ,(4 ,(5 ,n)))))
;=> (1 (quasiquote (2 (quasiquote (3 (unquote (4 (unquote (5 5)))))))))
;not portable: R7RS does not require this error to be signalled.
`,@some
;=> error: syntax
`(,@n 1)
;=> error: type
,n
;=> error: syntax
(let ((list 0) (cons 0) (append 0) (list->vector 0)) `(,list ,@some #(,cons) . ,append))
;=> (0 a b #(0) . 0)
(let ((unquote 0)) `(a ,n))
;=> (a (unquote n))
