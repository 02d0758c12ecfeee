;; What dynamic scope is good for, and two ways to get it in a lexical Lisp.
;dialects: lisp1 dynamic

;; A setting reaches a distant function without being passed to it, and is undone afterwards.
(define unit 'metres)
(define (measure n) (list n unit))
(list (let ((unit 'feet)) (measure 3)) (measure 3))
;=> ((3 metres) (3 metres))
;=> [dynamic] ((3 feet) (3 metres))

;; Dynamic variables as a namespace of their own.
(define (price n) (list n (dynamic currency)))
(dynamic-let ((currency 'euros)) (price 3))
;=> (3 euros)

;; Dynamic variables as objects.
(define scale (make-parameter 'celsius))
(define (heat n) (list n (scale)))
(list (parameterize ((scale 'kelvin)) (heat 3)) (heat 3))
;=> ((3 kelvin) (3 celsius))
