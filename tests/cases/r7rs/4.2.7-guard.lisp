;dialects: lisp1 lisp1:binding=frames dynamic reroot

(guard (trouble ((string? trouble) 'text) ((number? trouble) (* trouble 2))) (raise 21))
;=> 42
(guard (trouble ((memq 'b trouble) => length)) (raise '(a b c)))
;=> 2
(guard (trouble ((memq 'b trouble))) (raise '(a b c)))
;=> (b c)
(guard (outer (else (list 'outer outer))) (guard (inner ((string? inner) 'inner)) (raise 'up)))
;=> (outer up)
(guard (trouble (#f 'never)) (raise 'loose))
;=> error: user
(guard (trouble (else 'unused)) (define n 2) (* n n))
;=> 4
(guard (trouble ((error-object? trouble) 'caught)) (vector-ref (vector) 0))
;=> caught

;; A guard that declines goes back to where the raise was.
(with-exception-handler
  (lambda (trouble) 10)
  (lambda () (guard (trouble (#f 'never)) (+ 1 (raise-continuable 'ask)))))
;=> 11
;not portable: Guile's guard tests its clauses before it unwinds.
(guard (outer (#t 'done))
  (guard (inner (#f 'never))
    (dynamic-wind (lambda () (display "[")) (lambda () (raise 1)) (lambda () (display "]")))))
;=> done
;prints: "[][]"
(call-with-values (lambda () (guard (trouble (#f 0)) (values 1 2))) list)
;=> (1 2)
(guard () 1)
;=> error: syntax
