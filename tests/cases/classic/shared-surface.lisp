;not portable: these are the classic forms among Scheme's.
;dialects: lisp1 lisp2 dynamic shallow queinnec cl-core elisp-core

(list (defun twice (x) (* 2 x)) (defvar count 1) (defvar count 2) (defparameter size 3) count)
;=> (twice count count size 1)
(list (setq fresh 4) (setq fresh 5 other (+ fresh 1)) (prog1 fresh (setq fresh 0)) (progn 1 fresh))
;=> (4 6 5 0)
(let ((n 0) (seen '()))
  (while (< n 2) (setq n (1+ n)))
  (dolist (x '(a b)) (dotimes (i n) (setq seen (cons (cons x i) seen))))
  (nreverse seen))
;=> ((a . 0) (a . 1) (b . 0) (b . 1))
(list (dolist (x '(1 2) 'done) x) (dotimes (i 3 i) i))
;=> (done 3)
(dolist (x 5) x)
;=> error: type
(defmacro with-both ((a b) &rest body) `(let ((,a 1) (,b 2)) ,@body))
(with-both (p q) (list q p))
;=> (2 1)
(defun first-even (xs) (dolist (x xs 'none) (if (evenp x) (return-from first-even x))))
(list (first-even '(1 4 6)) (first-even '(1)) (nth 1 '(a b)) (mapcan #'list '(1 2) '(3 4)))
;=> (4 none b (1 3 2 4))
(list (put 'sky 'colour 'blue) (get 'sky 'colour) (putprop 'sea 'depth 9) (getprop 'sea 'depth))
;=> (blue blue 9 9)
(list (if (boundp 'size) 'yes 'no) (if (fboundp 'nothing) 'yes 'no) (funcall (symbol-function 'twice) 4))
;=> (yes no 8)
(let ((size 10)) (set 'size (+ (symbol-value 'size) 1)) size)
;=> 10
;=> [dynamic shallow cl-core elisp-core] 11
(progn (princ "a") (prin1 "b") (terpri) 'ok)
;=> ok
;prints: "a\"b\"\n"
(setq lonely)
;=> error: syntax
