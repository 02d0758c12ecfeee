;; Under dynamic scope, renaming a parameter can change a result.
;dialects: lisp1 dynamic

(define rate 2)
(define (scale n) (* rate n))

;; These two differ only in what they call their parameter.
(define (with-fee fee) (+ fee (scale 100)))
(define (with-rate rate) (+ rate (scale 100)))

(with-fee 5)
;=> 205

;; While with-rate runs, its parameter is the newest rate, and scale finds that one.
(with-rate 5)
;=> 205
;=> [dynamic] 505
