;dialects: lisp1 lisp1:binding=frames lisp2 shallow

(define-syntax define-wrapper
  (syntax-rules ()
    ((_ name tag)
     (define-syntax name (syntax-rules () ((_ item (... ...)) (list 'tag item (... ...))))))))
(define-wrapper boxed box)
(boxed 1 2)
;=> (box 1 2)
(let () (define-wrapper inner local) (inner))
;=> (local)

;; What an expansion defines for itself, all of that expansion can use, and nothing else.
(define-syntax define-counter
  (syntax-rules ()
    ((_ next)
     (begin
       (define (next) (bump!) count)
       (define (bump!) (set! count (+ count 1)))
       (define count 0)))))
(define-counter tickets)
(define-counter visitors)
(begin (tickets) (tickets) (visitors) (list (tickets) (visitors)))
;=> (3 2)
(let ((count 'mine)) (define-counter local) (local) (list (local) count))
;=> (2 mine)

(define-syntax define-both (syntax-rules () ((_ a b value) (begin (define a value) (define b a)))))
(let () (define-both x y 4) (* x y))
;=> 16

;; A name that the user passes in and one from the template stay apart in an inner macro.
(define-syntax apart
  (syntax-rules ()
    ((_ name) (let-syntax ((inner (syntax-rules () ((_ name) (list name 'x))))) (inner 1)))))
(apart x)
;=> (1 x)

(define-syntax provided when)
(provided #t 'same)
;=> same

;; A malformed definition takes nothing away.
(define (boxed) (let))
;=> error: syntax
(boxed 3)
;=> (box 3)
