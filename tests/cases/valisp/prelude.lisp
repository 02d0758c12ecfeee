;dialects: valisp valisp:binding=shallow

(defun carré (n) (* n n))
;=> (lambda (n) (* n n))
(list (list) (progn) (progn 1 2) (let () 3) (when t 1 4) (unless t 1))
;=> (nil nil 2 3 4 nil)
(let ((a 1)) (let ((a 2) (b a)) (list (incr a) a b)))
;=> (3 3 1)
(list (not nil) (not 0) (and) (and 1 2) (and nil (/ 1 0)) (or) (or nil 3 (/ 1 0)))
;=> (t nil t 2 nil nil 3)
(or (print 1) 2)
;=> 1
;prints: "1"
(list (> 2 1) (> 1 1) (<= 1 1) (<= 2 1) (>= 1 1) (>= 1 2) (/= 1 2) (/= '(1) '(1)))
;=> (t nil t nil t nil t nil)
(list (cadr '(1 2)) (caddr '(1 2 3)) (length nil) (length '(a b)))
;=> (2 3 0 2)
(list (map carré '(1 2 3)) (append '(1) '(2 3)) (append) (append '(1) nil '(2)))
;=> ((1 4 9) (1 2 3) nil (1 2))
(map print '(1 2))
;=> (1 2)
;prints: "12"
(length 5)
;=> error: type
(map carré)
;=> error: arity

;; The prelude's parameters capture nothing, and its helpers are its own.
(let ((items 1) (function 2) (done 3)) (map (lambda (x) (list items function done)) '(0)))
;=> ((1 2 3))
(let ((value 1) (tests 2) (nothing 3)) (or nil (progn (list value tests nothing))))
;=> (1 2 3)
reverse-onto
;=> error: unbound-variable

;; A program's variables hide nothing from it.
(defun taille (list car if t) (let ((n (length list))) (when (and) (or nil (incr n)))))
;=> (lambda (list car if t) (let ((n (length list))) (when (and) (or nil (incr n)))))
(taille '(a b) 0 0 nil)
;=> 3

;; Tail calls take no space, through macros too.
(progn (defun boucle (n) (let ((m (- n 1))) (when t (or (and (= n 0) 'fini) (boucle m))))) (boucle 5000))
;=> fini
