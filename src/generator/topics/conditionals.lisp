;; Conditionals, for their value and as tests.

(value 2 (cond (<test> <same>) (<test> <same>) (else <same>)))
(value 1 (cond ((and <test> <number>) => (lambda (?a) <same>)) (else <same>)))
(value 2 (case <number> ((0 1) <same>) ((2 3 a 2.5) <same>) (else <same>)))
(value 3 (if <any> <same> <same>))

(number 2 (or (and <test> <number>) <number>))
(number 1 (or <number> <number>))
(number 1 (cond ((and <test> <number>)) (else <number>)))
(number 1 (case <number> ((1 2) => <procedure>) (else => <procedure>)))

(test 5 (and <test> <test>))
(test 5 (or <test> <test>))
(test 2 (or (and <test> <any>) (not <any>) <test>))
(test 2 (not (or <test> <test>)))
(test 4 (<comparison> <number> <number>))
(test 3 (<predicate> <any>))
(test 2 (not (<predicate> <any>)))
(test 2 (equal? <any> <any>))
(test 2 (eqv? <any> <digit>))
(test 1 (eq? <digit> <any>))
(test 1 (memv <number> <list>))

(comparison 1 >) (comparison 1 <=) (comparison 1 >=)
(predicate 1 pair?) (predicate 1 null?) (predicate 1 number?) (predicate 1 symbol?)

(effect 2 (unless <test> <effect>))
(effect 2 (and <test> <effect>))
(effect 2 (or <test> <effect>))

(form 2 (if <any> <digit> <digit>))
(form 1 (if <digit> <number> <number>))
