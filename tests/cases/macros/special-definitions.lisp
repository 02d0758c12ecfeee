;dialects: lisp1 lisp1:specials=defvar lisp1:specials=defvar:binding=rack

(defvar *unit* 'outer)
(define (unit) *unit*)

(letrec ((*unit* 'inner) (both (lambda () (list *unit* (unit))))) (both))
;=> (inner outer)
;=> [lisp1:specials=defvar lisp1:specials=defvar:binding=rack] (inner inner)
(letrec* ((*unit* 'inner) (seen (unit))) seen)
;=> outer
;=> [lisp1:specials=defvar lisp1:specials=defvar:binding=rack] inner

(define (defines-it leave)
  (define-values (*unit* other) (values 'inner 'other))
  (leave (list other (unit))))
(call/cc defines-it)
;=> (other outer)
;=> [lisp1:specials=defvar lisp1:specials=defvar:binding=rack] (other inner)
*unit*
;=> outer

; The closure outlives the binding.
((let () (define *unit* 'inner) (lambda () *unit*)))
;=> inner
;=> [lisp1:specials=defvar lisp1:specials=defvar:binding=rack] outer
