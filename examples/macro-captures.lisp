;; A variable that a macro binds can capture a variable of its user.
;dialects: lisp1 lisp1:macros=naive

(define-syntax either
  (syntax-rules ()
    ((_ first second) (let ((result first)) (if result result second)))))

(let ((fallback 5)) (either #f fallback))
;=> 5

;; Without renaming, this is (let ((result #f)) (if result result result)).
(let ((result 5)) (either #f result))
;=> 5
;=> [lisp1:macros=naive] #f
