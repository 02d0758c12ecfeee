;dialects: lisp1 lisp1:binding=frames lisp2 dynamic lisp1:scope=global

(define (box width &optional (height width given) depth &rest others)
  (list width height given depth others))
(list (box 1) (box 1 2) (box 1 2 3 4 5))
;=> ((1 1 #f #f ()) (1 2 #t #f ()) (1 2 #t 3 (4 5)))
(box)
;=> error: arity

;; A default sees the parameters before it, and not those after.
(define later 'global)
((lambda (&optional (early later) &rest later) early))
;=> global

(define (pen &key (colour 'black) size &aux (both (list colour size))) both)
(list (pen) (pen ':size 2 ':colour 'red))
;=> ((black #f) (red 2))
(pen ':weight 1)
;=> error: arity
(lambda (&rest) 1)
;=> error: syntax
(lambda (&rest a b) 1)
;=> error: syntax
(lambda (&rest a &optional b) 1)
;=> error: syntax
(lambda ((a b)) 1)
;=> error: syntax
((named-lambda (pair a . b) (cons b a)) 1 2)
;=> ((2) . 1)
