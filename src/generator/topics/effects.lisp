;; Assignment, and output to show when things happen.

(value 8 (begin <effect> <same>))
(value 2 (let ((?a <number>)) <effect> <effect> <same>))

(number 3 (begin (display ?digit) ?digit))
(number 2 (begin (set! ?a (+ ?a 1)) ?a))
(number 2 (+ ?a (begin (set! ?a <number>) <number>) ?a))

(effect 3 (set! <variable> <digit>))
(effect 20 (set! <variable> <number>))
(effect 3 (set! xs <list>))
(effect 3 (set! f <procedure-f>))
(effect 3 (set! g <procedure-g>))
(effect 3 (when <test> <effect>))

(procedure 4 (let ((?a <digit>)) #'(lambda (?b) (set! ?a (+ ?a ?b)) ?a)))

(form 4 <effect>)
(form 2 (let ((?a <number>)) (set! ?a <number>)))
(form 1 (list (display <digit>) (display <digit>)))
