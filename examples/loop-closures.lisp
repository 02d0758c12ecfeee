;; Closures made in a loop: each keeps its own turn's variable, or none at all.
;dialects: lisp1 dynamic

(define i 'global)
(define (call-all thunks) (map (lambda (thunk) (thunk)) thunks))

;; do binds i afresh at each turn.
(call-all (do ((i 0 (+ i 1)) (made '() (cons (lambda () i) made))) ((= i 3) made)))
;=> (2 1 0)
;=> [dynamic] (global global global)

;; Here there is one i, which all the closures share.
(let ((i 0) (made '()))
  (do () ((= i 3) (call-all made))
    (set! made (cons (lambda () i) made))
    (set! i (+ i 1))))
;=> (3 3 3)
