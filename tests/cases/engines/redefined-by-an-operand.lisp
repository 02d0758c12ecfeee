;dialects: lisp1 lisp1:binding=frames lisp2 lisp1:order=right

;; The operator comes first, so a call in progress keeps the function that it found.
(define (redefine name result)
  (eval `(define (,name . arguments) ',result) (interaction-environment))
  2)

(list (+ 1 (redefine '+ 'sum)))
;=> (3)
(+ 1 2)
;=> sum

(if (not (< (redefine 'not #t) 3)) 'new 'old)
;=> old
(if (not (< 2 3)) 'new 'old)
;=> new

;; So does one that is entered again.
(define again #f)
(* 10 (call/cc (lambda (k) (set! again k) 1)))
;=> 10
(redefine '* 'product)
;=> 2
(funcall again 2)
;=> 20
