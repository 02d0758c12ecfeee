;; Built-ins that change while code that has inlined them is running.

;; The new function does what the old one did, and prints its name.
(prelude 1 (define (announce name old)
             (eval `(define (,name . arguments) (display ',name) (apply ',old arguments))
                   (interaction-environment))))

(value 4 (begin <patch> <same>))
(effect 4 <patch>)
(form 2 <patch>)

(patch 6 (announce '?inlined #'?inlined))
(patch 1 (set! ?inlined (let ((old ?inlined))
                          #'(lambda arguments (display '?inlined) (apply old arguments))))
       lisp1)
(patch 1 (eval '(define (abs x) <digit>) (interaction-environment)))
(patch 1 (eval '(define (not x) x) (interaction-environment)))
(patch 1 (eval '(define (p x) (+ x <digit>)) (interaction-environment)))

(inlined 4 +) (inlined 3 -) (inlined 1 *) (inlined 3 <) (inlined 2 =) (inlined 2 not)
(inlined 1 abs) (inlined 1 max) (inlined 1 length) (inlined 1 null?) (inlined 1 eqv?)
(inlined 2 list) (inlined 2 cons) (inlined 1 car) (inlined 1 vector-ref) (inlined 1 vector-set!)
