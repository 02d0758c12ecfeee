;dialects: lisp1 lisp1:binding=frames

(let ((later (delay (begin (display "once") 6)))) (+ (force later) (force later)))
;=> 12
;prints: "once"
;not portable: Guile's make-promise wraps a promise in another.
(list (promise? (delay 1)) (promise? 1) (force (make-promise 2)) (force (make-promise (delay 3))))
;=> (#t #f 2 3)
(promise? (force (delay (delay 1))))
;=> #t

(define (dig n) (if (= n 0) (delay 'bottom) (delay-force (dig (- n 1)))))
(force (dig 100000))
;=> bottom

;; A promise that forces itself keeps the first value to arrive.
(define nested #f)
(define knot (delay (if nested 'inner (begin (set! nested #t) (force knot) 'outer))))
(force knot)
;=> inner
(delay)
;=> error: syntax
