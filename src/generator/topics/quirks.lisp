;; Forms whose meaning depends on the surface, or on the namespace.

(form 1 (begin))
(form 1 'Word)
(form 1 (/ <digit> <digit>))
(form 1 (if <test> <digit> <digit> <digit>))
(form 1 (let ((list <number>)) (list list)))
(form 1 (let ((p <procedure-p>)) (p <number>)))
