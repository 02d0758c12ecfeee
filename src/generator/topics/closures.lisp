;; Functions that are passed down, returned and stored.

(procedure 4 #'(lambda (?a) <variable>))
(procedure 14 #'(lambda (?a) <number>))
(procedure 8 (let ((?a <number>)) #'(lambda (?b) <number>)))
(procedure 4 (let ((?a <digit>)) #'(lambda (?b) ?a)))

(value 4 (let ((f <procedure-f>)) <same>))
(value 3 (let ((g <procedure-g>)) <same>))
(value 2 (flet ((p (?a) <number-p>)) <same>))
(value 1 (labels ((p (?a) <number-p>) (q (?a ?b) <number-q>)) <same>))
(value 1 (let ((list <list>)) (list list) <same>) lisp2)

(number 10 (funcall <procedure> <number>))
(number 4 (let ((f <procedure-f>)) (let ((?a <number>)) (funcall f <number>))))
(number 2 (funcall (lambda (g ?a) (funcall g <number>)) <procedure-g> <number>))

(form 2 (define f <procedure-f>))
(form 2 (define g <procedure-g>))

;; A function with a free variable, and calls made where every variable has been bound again.
(form 2 (define (p ?a) ?b))
(form 3 (let ((?a <digit>) (?b <digit>) (?c <digit>)) (p <number>)))
(form 1 (let ((f (let ((?a <digit>)) (lambda (?b) ?a)))) (let ((?a <digit>)) (funcall f <digit>))))
