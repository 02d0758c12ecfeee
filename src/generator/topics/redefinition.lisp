;; Built-ins that the program defines again, after it has used them.

(form 3 (define (abs ?a) <digit>))
(form 3 (define (max ?a ?b) ?b))
(form 1 (define (length xs) <digit>))
(form 2 (set! max min) lisp1)
(form 4 (define (p ?a) (<redefined> ?a <digit>)))
(form 6 (p <digit>))
(form 1 (begin (define (max ?a ?b) <digit>) (max <number> <number>)))

(redefined 3 max) (redefined 1 +)

(number 5 (abs <number>))
(number 5 (max <number> <number>))
(value 1 (flet ((abs (?a) <digit>)) <same>))
