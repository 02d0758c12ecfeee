;dialects: lisp1 lisp1:binding=frames lisp1:binding=rack

(do ((n 4 (- n 1)) (seen '() (cons n seen))) ((= n 0) seen))
;=> (1 2 3 4)
(do ((a 0 b) (b 1 (+ a b)) (turns 10 (- turns 1))) ((= turns 0) a))
;=> 55
(do ((cells (make-vector 3 0)) (at 0 (+ at 1)))
    ((= at 3) 'ignored cells)
  (vector-set! cells at (* at at)))
;=> #(0 1 4)

;; Each turn has variables of its own.
(do ((n 0 (+ n 1)) (getters '() (cons (lambda () n) getters)))
    ((= n 3) (map (lambda (get) (get)) getters)))
;=> (2 1 0)
(do ((n 0 (+ n 1))) ((> n 6) n) (set! n (* n 2)))
;=> 7
(do ((n 0 1 2)) (#t))
;=> error: syntax
(do ((n 0)) ())
;=> error: syntax
(let copy ((left '(1 2 3))) (if (null? left) '() (cons (car left) (copy (cdr left)))))
;=> (1 2 3)

;; The name is not in scope in the initialisers, and a variable may hide it.
(let list ((n (list 1 2))) n)
;=> (1 2)
;not portable: Guile refuses a loop that has the name of its variable.
(let same ((same 5)) same)
;=> 5
(let spin ((n 300000))
  (cond ((= n 0) 'done)
        ((odd? n) (and #t (or #f (when #t (spin (- n 1))))))
        (else (case 1 ((1) (spin (- n 1)))))))
;=> done
