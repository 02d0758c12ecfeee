;dialects: lisp1 lisp1:binding=frames lisp2 dynamic rack lisp1:scope=global

(block outer (block inner (return-from outer 1)) 2)
;=> 1
(block same (list (block same (return-from same 1)) 2))
;=> (1 2)
(block out
  (let ((a 1))
    (let* ((b 2))
      (letrec ((c 3))
        (do ((d 4)) (#f) (let again () (force (delay (return-from out 'through)))))))))
;=> through

;; A block is lexical under every scope rule: the callee's block of the same name is not it.
(define (call-in-block thunk) (block out (funcall thunk)) 'callee)
(block out (call-in-block (lambda () (return-from out 'caller))))
;=> caller

(define (descend n leave)
  (block level
    (if (= n 0)
        (funcall leave)
        (descend (- n 1) (if leave leave (lambda () (return-from level 'first)))))
    'later))
(descend 3 #f)
;=> first

(define (stray) (return-from out 1))
(block out (stray))
;=> error: control
(flet ((halve (n) (when (odd? n) (return-from halve 'odd)) (/ n 2))) (list (halve 3) (halve 4)))
;=> (odd 2)
(block out (unwind-protect (return-from out 'value) (display "clean")))
;=> value
;prints: "clean"
