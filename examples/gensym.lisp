;; define-macro renames nothing in any dialect, so its temporaries need gensym.
;dialects: lisp1 lisp2 dynamic

(define-macro (careless-swap! a b)
  `(let ((spare ,a)) (set! ,a ,b) (set! ,b spare)))

(define-macro (swap! a b)
  (let ((spare (gensym)))
    `(let ((,spare ,a)) (set! ,a ,b) (set! ,b ,spare))))

(let ((tyre 'flat) (spare 'new)) (careless-swap! tyre spare) (list tyre spare))
;=> (flat new)

(let ((tyre 'flat) (spare 'new)) (swap! tyre spare) (list tyre spare))
;=> (new flat)
