;; In Common Lisp, defvar makes every later binding of a name dynamic.
;dialects: lisp2 lisp2:specials=defvar

(defvar *base* 10)
(defun show (n) (number->string n *base*))

(list (let ((*base* 2)) (show 5)) (show 5))
;=> ("5" "5")
;=> [lisp2:specials=defvar] ("101" "5")

;; Why special names wear stars: a plain one spoils closures that never asked for it.
(defvar step 1)
(defun stepper (step) (lambda (n) (+ n step)))

(funcall (stepper 10) 5)
;=> 15
;=> [lisp2:specials=defvar] 6
