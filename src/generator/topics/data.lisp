;; Data structures, and the built-ins that call back.

(prelude 1 (define-record-type point (make-point left right) point?
             (left left set-left!) (right right)))
(prelude 1 (define v (vector 1 2 3)))
(prelude 1 (define r (make-point 8 9)))
(prelude 1 (define cell (list 1 2 3)))

(index 1 0) (index 1 1) (index 1 2) (index 3 (modulo (length xs) 3))

(value 1 (let ((v (vector <number> <number> <digit>))) <same>))
(value 1 (let ((r (make-point <number> <number>))) <same>))
(value 1 (let ((cell (list <number> <digit> <number>))) <same>))
(value 1 (let () (define-record-type box (box inside) box? (inside inside)) (inside (box <same>))))

(number 2 (vector-ref v <index>))
(number 1 (vector-length v))
(number 1 (left r))
(number 1 (right r))
(number 2 (<part> cell))
(number 1 (char->integer (string-ref "aλc" <index>)))
(number 2 (car (cons <number> <any>)))
(number 1 (right (make-point <any> <number>)))
(number 2 (fold-left (lambda (?a ?b) <number>) <number> <list>))
(number 1 (fold-right #'q <number> <list>) q)
(number 1 (vector-ref (vector-map <procedure> v) <index>))
(part 1 car) (part 1 cadr) (part 1 caddr)

(list 6 (map <procedure> <list>))
(list 2 (map (lambda (?a ?b) <number>) <list> <list>))
(list 2 (filter (lambda (?a) <test>) <list>))
(list 3 (sort <list> (lambda (?a ?b) <effect> (< ?a ?b))))
(list 1 (reverse <list>))
(list 1 (cdr (cons <any> <list>)))
(list 1 (list <number> <number> <number> <number>))
(list 2 `(1 ,<number> ,@<list>))
(list 1 (vector->list v))

(test 2 (point? (if <test> r v)))
(test 1 (char=? (string-ref "aba" <index>) #\a))
(test 1 (member <number> <list> (lambda (?a ?b) <test>)))

(effect 4 (vector-set! v <index> <number>))
(effect 3 (set-left! r <number>))
(effect 2 (set-car! cell <number>))
(effect 1 (set-cdr! cell (list <number> <digit>)))
(effect 3 (for-each (lambda (?a) <effect>) <list>))
