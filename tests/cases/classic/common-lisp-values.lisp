;dialects: cl-core cl-core:binding=frames

; Extra values come only from a call in tail position.
(defun next-id (n) (if (> (floor n 2) 100) (values 0 :overflow) 1))
(multiple-value-list (next-id 3))
;=> (1)
(multiple-value-list (next-id 300))
;=> (0 :overflow)
(multiple-value-list (+ 0 (floor 7 2)))
;=> (3)
(defun quotient-only (n) (let ((q (floor n 2))) q))
(multiple-value-list (quotient-only 7))
;=> (3)
(defun valid (x) (if (numberp x) t (values nil "not a number")))
(defun ignores-it (x) (valid x) nil)
(multiple-value-list (ignores-it 'a))
;=> (nil)
(defun passes-it-on (x) (when x (let ((y x)) (valid y))))
(multiple-value-list (passes-it-on 'a))
;=> (nil "not a number")

; Only the last part of `or` and `and` passes them on.
(list (multiple-value-list (or (floor 7 2) 0)) (multiple-value-list (or nil (floor 7 2))))
;=> ((3) (3 1))
(multiple-value-list (and (valid 'a) 1))
;=> (nil)

; They go through an escape, and past a clean-up.
(multiple-value-list (dolist (n '(7)) (return (floor n 2))))
;=> (3 1)
(multiple-value-list (unwind-protect (floor 7 2) (next-id 9)))
;=> (3 1)
(multiple-value-list (catch 'out (throw 'out (values 1 2))))
;=> (1 2)
