;; Three bindings per call, and a tail call that replaces them.
(defun tak (x y z)
  (if (not (< y x)) z (tak (tak (1- x) y z) (tak (1- y) z x) (tak (1- z) x y))))
(princ (tak 24 16 8))
(terpri)
