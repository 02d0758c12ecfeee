;; Forms that fail in most dialects, some after they have printed.

(form 3 <mistake>)
(number 1 (if <test> <number> <mistake>))

(mistake 3 unknown)
(mistake 1 (unknown <noise>))
(mistake 1 (set! unknown <noise>))
(mistake 3 (funcall <variable> <noise>))
(mistake 2 (<digit> <noise>))
(mistake 2 (p <noise> <noise>))
(mistake 2 ((lambda (?a) ?a) <noise> <noise>))
(mistake 1 (car <noise> <noise>))
(mistake 1 (q <noise>))
(mistake 1 (car <variable>))
(mistake 1 (car '()))
(mistake 1 (/ <variable> 0))
(mistake 1 (error "failed" <variable>))

(noise 3 (display <digit>))
(noise 1 <digit>)
