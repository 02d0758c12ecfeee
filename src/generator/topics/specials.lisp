;; Variables that are declared special, and dynamic variables in a namespace of their own.

(prelude 1 (defvar w 4))

(number 8 w)
(value 8 (let ((w <number>)) <same>))
(value 2 ((lambda (w ?a) <same>) <number> <number>))
(number 2 (let ((w <number>)) (p <number>)) p)
(procedure 4 (let ((w <number>)) #'(lambda (?a) w)))
(effect 4 (set! w <number>))

(value 2 (dynamic-let ((x <number>)) <same+fluid>))
(number 3 (dynamic x) fluid)
(effect 3 (dynamic-set! x <number>) fluid)

(form 1 (define (p ?a) w))
(form 2 (let ((w <digit>)) (p <number>)))
