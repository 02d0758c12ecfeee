;dialects: lisp1 lisp1:binding=frames lisp2 dynamic lisp2:scope=dynamic:binding=rack

(define-syntax exchange! (syntax-rules () ((_ a b) (let ((held a)) (set! a b) (set! b held)))))
(let ((held 1) (other 2)) (exchange! held other) (list held other))
;=> (2 1)

;; The user's bindings capture neither the template's keywords nor its functions and globals.
(let ((let 1) (set! 2)) (exchange! let set!) (list let set!))
;=> (2 1)

(define unit 'metre)
(define-syntax measure (syntax-rules () ((_ n) (list n unit))))
(let ((unit 'foot)) (flet ((list (a b) 'captured)) (measure unit)))
;=> (foot metre)

(define-syntax reset-unit! (syntax-rules () ((_) (set! unit 'inch))))
(list (let ((unit 'foot)) (reset-unit!) unit) unit)
;=> (foot inch)

;; The template's loop does not capture the user's function.
(define-syntax repeat
  (syntax-rules ()
    ((_ count body) (let again ((left count)) (when (> left 0) body (again (- left 1)))))))
(define (again) (display "*"))
(begin (repeat 3 (again)) 'done)
;=> done
;prints: "***"

;; Each step of a recursive macro makes a variable of its own.
(define-syntax backwards
  (syntax-rules ()
    ((_ () held ...) (list held ...))
    ((_ (first others ...) held ...)
     (let ((value first)) (backwards (others ...) value held ...)))))
(backwards (1 2 3))
;=> (3 2 1)

(define-syntax grade (syntax-rules () ((_ x) (case x ((top) 'best) (else `(other ,x #(mark)))))))
(let ((else #f)) (list (eq? (grade 'top) 'best) (equal? (grade 1) '(other 1 #(mark)))))
;=> (#t #t)

(define-syntax leaving (syntax-rules () ((_ form) (block done form 'fell-through))))
(block done (leaving (return-from done 'left)))
;=> left
