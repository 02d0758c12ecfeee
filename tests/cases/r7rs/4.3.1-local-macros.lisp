;dialects: lisp1 lisp1:binding=frames lisp1:binding=rack

(let ((place 'near))
  (let-syntax ((where (syntax-rules () ((_) place)))) (let ((place 'far)) (list place (where)))))
;=> (far near)
(let ((count 0))
  (define-syntax bump! (syntax-rules () ((_) (set! count (+ count 1)))))
  (list ((lambda (count) (bump!) count) 50) count))
;=> (50 1)

(define-syntax level (syntax-rules () ((_) 'top)))
(let-syntax ((level (syntax-rules () ((_) 'local))) (ask (syntax-rules () ((_) (level))))) (ask))
;=> top
(letrec-syntax ((ask (syntax-rules () ((_) (level)))) (level (syntax-rules () ((_) 'local)))) (ask))
;=> local
(letrec-syntax ((depth (syntax-rules () ((_ (inner)) (+ 1 (depth inner))) ((_ other) 0))))
  (let ((+ *)) (depth (((x))))))
;=> 3
(let ((level (lambda () 'variable))) (level))
;=> variable
(let ((size 1)) (let-syntax () (define size 2) size) size)
;=> 1
(let ()
  (define (early) (late))
  (define-syntax late (syntax-rules () ((_) (helper))))
  (define (helper) 'reached)
  (early))
;=> reached
(let-syntax ((m 5)) 1)
;=> error: syntax
(list level)
;=> error: syntax
