;dialects: valisp valisp:binding=shallow valisp:binding=rack

;; A student's library, loaded over the prelude. It starts again from the primitives.
(progn
  (defvar list (lambda args "Les arguments, en liste." args))
  (defvar defmacro
    (macro args "Définit une macro." (list 'defvar (car args) (cons 'macro (cdr args)))))
  (defmacro defun args
    "Définit une fonction."
    (list 'defvar (car args) (cons 'lambda (cdr args))))
  (defun cadr (l) "Le deuxième élément." (car (cdr l)))
  (defun caddr (l) (cadr (cdr l)))
  (defun not (b) (if b nil t))
  (defun map (f l) (if l (cons (f (car l)) (map f (cdr l)))))
  (defun length (l) (if l (+ 1 (length (cdr l))) 0))
  (defmacro progn corps (list (cons 'lambda (cons nil corps))))
  (defmacro let args
    "Lie des variables locales."
    (cons (cons 'lambda (cons (map car (car args)) (cdr args))) (map cadr (car args))))
  (defmacro when args (list if (car args) (cons 'progn (cdr args))))
  (defmacro incr (v) (list 'setq v (list '+ v 1)))
  (defun documentation (f) (if (= (type-of (caddr f)) 'chaine) (caddr f)))
  (defun en-fonction (m) (cons 'lambda (cdr m)))
  (defun développe (appel)
    (apply (en-fonction (eval (car appel))) (map (lambda (x) (list quote x)) (cdr appel))))
  'chargée)
;=> chargée

(let ((n (length '(a b)))) (when (not nil) (incr n) n))
;=> 3
(map documentation (list let cadr caddr))
;=> ("Lie des variables locales." "Le deuxième élément." nil)

;; With another head, a macro is a function that gives its expansion.
((en-fonction incr) 'i)
;=> (setq i (+ i 1))
(développe '(let ((a 1)) a))
;=> ((lambda (a) a) 1)

;; What is not redefined goes on working.
(unless (or nil (> 1 2)) (append '(1) '(2)))
;=> (1 2)

;; This map has an ordinary parameter called l, so it does capture.
(let ((l 'mine)) (map (lambda (x) l) '(1)))
;=> ((1))
