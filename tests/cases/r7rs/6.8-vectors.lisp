;dialects: lisp1 lisp1:binding=frames

(list (vector) (make-vector 2 'x) (vector-length #(1 2 3)) (vector-ref #(a b) 1) (vector? '(1)))
;=> (#() #(x x) 3 b #f)
(vector-ref #(a b) 2)
;=> error: range
(vector-ref #(a b) 1.0)
;=> error: type
(list (vector->list #(1 2 3) 1)
      (vector->list #(1 2 3) 1 2)
      (list->vector '(1 2))
      (vector-copy #(1 2 3) 1)
      (vector-append #(1) #() #(2)))
;=> ((2 3) (2) #(1 2) #(2 3) #(1 2))
(list (vector->string #(#\a #\b #\c) 1) (string->vector "abc" 0 2))
;=> ("bc" #(#\a #\b))
(let ((cells (vector 1 2 3 4 5)))
  (vector-copy! cells 1 cells 0 3)
  (vector-fill! cells 0 4)
  (vector-set! cells 0 'x)
  cells)
;=> #(x 1 2 3 0)
