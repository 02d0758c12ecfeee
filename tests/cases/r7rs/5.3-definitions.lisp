;dialects: lisp1 lisp1:binding=frames lisp1:binding=reroot

(define (gather first . others) (cons others first))
(gather 1 2 3)
;=> ((2 3) . 1)

(define gather 'replaced)
gather
;=> replaced
(begin (define one 1) (begin (define two (+ one 1))))
two
;=> 2
(let ((n 1)) (define (get) n) (define n 2) (get))
;=> 2
(let () (begin (define a 1) (begin) (define b (+ a 1))) (list a b))
;=> (1 2)
(let () (define a 1) (display a) (define b (+ a 1)) b)
;=> 2
;prints: "1"
(let () (define a b) (define b (list 1)) a)
;=> error: unbound-variable
(let () (define a 1) (define a 2) a)
;=> error: syntax
(let () (define a 1))
;=> error: syntax
(if #t (define a 1))
;=> error: syntax

(define a 1 2)
;=> error: syntax

(define 5 1)
;=> error: syntax

(define-values (whole part . others) (values 1 2 3 4))
(list whole part others)
;=> (1 2 (3 4))

(define-values () (values))
(let () (define-values all (values 1 2)) (define-values (a b) (apply values all)) (list all b a))
;=> ((1 2) 2 1)

(define-values (a b) (values 1))
;=> error: arity

;; At top level too, a definition makes a keyword a variable.
(define (unless x) (list 'called x))
(unless 1)
;=> (called 1)
