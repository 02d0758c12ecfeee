;dialects: lisp1 lisp1:binding=frames

(list '(1 . (2 . ())) '(1 . (2 . 3)) (pair? '()) (list? '(1 . 2)) (null? '()) (cadadr '(1 (2 3))))
;=> ((1 2) (1 2 . 3) #f #f #t 3)
(car '())
;=> error: type

(define ring (list 1 2))
(set-cdr! (cdr ring) ring)
(list (list? ring) (list-ref ring 5))
;=> (#f 2)
(length '(1 . 2))
;=> error: type
(list (append) (append '() 'x) (append '(1) '(2) 3) (append '(1) '() '(2)))
;=> (() x (1 2 . 3) (1 2))
(let ((shared (list 2))) (eq? shared (cdr (append '(1) shared))))
;=> #t
(list (reverse '(1 (2 3) 4))
      (make-list 2 'x)
      (list-tail '(1 2) 2)
      (list-copy '(1 2 . 3))
      (list-copy 5))
;=> ((4 (2 3) 1) (x x) () (1 2 . 3) 5)
(list-tail '(1 2) 3)
;=> error: range
(let ((cells (list 1 2 3))) (list-set! cells 1 'two) cells)
;=> (1 two 3)
(list (memq 'z '(x y)) (memv 1.5 '(1 1.5 2)) (member "b" '("a" "b")) (member 2.0 '(1 2 3) =))
;=> (#f (1.5 2) ("b") (2 3))
(list (assq 'y '((x 1) (y 2)))
      (assv 2 '((2.0 a) (2 b)))
      (assoc '(k) '(((k) v)))
      (assoc "K" '(("k" . 1)) string-ci=?))
;=> ((y 2) (2 b) ((k) v) ("k" . 1))
