;dialects: cl-core

(defun peek () (declare (special z)) z)
(let* ((z 1) (seen (peek))) (declare (special z)) seen)
;=> 1
(list (funcall (lambda (z) (declare (special z)) (peek)) 2)
      (flet ((f (z) (declare (special z)) (peek))) (f 3))
      (labels ((f (z) (declare (special z)) (peek))) (f 4))
      (multiple-value-bind (z) (floor 11 2) (declare (special z)) (peek))
      (destructuring-bind (z) '(6) (declare (special z)) (peek)))
;=> (2 3 4 5 6)
(let (seen)
  (dolist (z '(a b)) (declare (special z)) (push (peek) seen))
  (dotimes (z 2) (declare (special z)) (push (peek) seen))
  (do ((z 5 (1+ z))) ((= z 7) (reverse seen)) (declare (special z)) (push (peek) seen)))
;=> (a b 0 1 5 6)
(let ((z 'special))
  (declare (special z))
  (let ((z 'lexical)) (list z (funcall (lambda () (declare (special z)) z)))))
;=> (lexical special)

(progn (declaim (special depth)) (proclaim '(special width)) nil)
(defun size () (list depth width))
(let ((depth 1) (width 2)) (size))
;=> (1 2)
(progv '(depth z width) '(3 4) (list depth (peek) (boundp 'width)))
;=> (3 4 nil)
(list (boundp 'depth) (boundp 'z))
;=> (nil nil)

(defconstant +limit+ 3)
(setq +limit+ 4)
;=> error: syntax
(let ((+limit+ 4)) +limit+)
;=> error: syntax
