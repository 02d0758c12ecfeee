;dialects: lisp1 lisp1:binding=frames lisp1:binding=shallow

(let ((a 1) (b 2)) (let ((a b) (b a)) (list a b)))
;=> (2 1)
(let ((a 1) (b 2)) (let* ((a b) (b a)) (list a b)))
;=> (2 2)
(let* ((n 1) (n (+ n 1)) (n (* n 5))) n)
;=> 10
(let* () (define inner 3) inner)
;=> 3
(let ((a 1) (a 2)) a)
;=> error: syntax
(let (a 1) a)
;=> error: syntax
(let ((a)) a)
;=> error: syntax
(letrec ((up (lambda (n) (if (= n 0) 'up (down (- n 1)))))
         (down (lambda (n) (if (= n 0) 'down (up (- n 1))))))
  (up 7))
;=> down
(letrec* ((base 2) (double (* base 2)) (both (lambda () (list base double)))) (both))
;=> (2 4)
(letrec ((early late) (late (list 1))) early)
;=> error: unbound-variable

;; letrec computes every value before it stores any, so re-entry stores them all again.
(let ((resume #f) (turns 0))
  (letrec ((a (list 'fresh)) (b (call/cc (lambda (k) (set! resume k) 0))))
    (set! turns (+ turns 1))
    (if (= turns 1) (begin (set! a 'changed) (resume 1)) (list a b))))
;=> ((fresh) 1)

;; Re-entering an initialiser fills the same location, which an old closure still sees.
(letrec ((slot (call/cc (lambda (k) (cons k #f)))))
  (if (car slot) ((car slot) (cons #f (lambda () slot))) (eq? slot ((cdr slot)))))
;=> #t

;; Re-entering a let makes a new one.
(let ((getters '()) (resume #f))
  (let ((n (call/cc (lambda (k) (set! resume k) 0))))
    (set! getters (cons (lambda () n) getters))
    (if (< n 2) (resume (+ n 1)) (map (lambda (get) (get)) getters))))
;=> (2 1 0)
(let ((q 'outer))
  (let-values (((q r) (floor/ 17 5)) ((s . more) (values q 1 2)) (all (values)))
    (list q r s more all)))
;=> (3 2 outer (1 2) ())
(let*-values (((a b) (values 1 2)) ((a b) (values b a))) (list a b))
;=> (2 1)
(let-values (((a b) (values 1 2 3))) a)
;=> error: arity
(let-values () 'empty)
;=> empty
