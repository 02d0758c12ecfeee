;; A wrong call fails in every dialect, but how much happens first?
;dialects: lisp1 lisp1:check=operator lisp1:check=arity

(define (spend coin) (display coin) coin)
(define (buy coin) 'sweet)

('shop (spend 1))
;=> error: not-a-function
;prints: [lisp1] "1"

(buy (spend 1) (spend 2))
;=> error: arity
;prints: "12"
;prints: [lisp1:check=arity] "1"
