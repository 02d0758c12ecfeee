;dialects: lisp1 lisp1:binding=frames lisp1:binding=shallow

(list (procedure? car) (procedure? 'car) (call/cc procedure?) (apply + 1 2 '(3 4)) (apply list '()))
;=> (#t #f #t 10 ())
(apply + 1)
;=> error: type
(list (map + '(1 2 3) '(10 20)) (vector-map * #(1 2) #(3 4 5)) (string-map char-upcase "ab"))
;=> ((11 22) #(3 8) "AB")
;not portable: Guile reads no datum labels.
(map + '(1 2 3) '#0=(10 . #0#))
;=> (11 12 13)
(begin
  (for-each (lambda (a b) (display (+ a b))) '(1 2) '(3 4))
  (vector-for-each display #(7 8))
  (string-for-each display "yz")
  'done)
;=> done
;prints: "4678yz"
(list (call-with-values values list)
      (call-with-values (lambda () (call/cc (lambda (k) (k 1 2)))) cons))
;=> (() (1 . 2))
(+ 1 (call-with-current-continuation (lambda (leave) (* 10 (leave 2)))))
;=> 3

;; Re-entering map leaves its earlier results alone.
(let ((resume #f) (results '()))
  (let ((result (map (lambda (n) (call/cc (lambda (k) (if (= n 2) (set! resume k)) n))) '(1 2 3))))
    (set! results (cons result results))
    (if (null? (cdr results)) (resume 'again) results)))
;=> ((1 again 3) (1 2 3))

(define (bracket name thunk)
  (dynamic-wind (lambda () (display name)) thunk (lambda () (display (string-upcase name)))))
(call/cc (lambda (leave) (bracket "a" (lambda () (bracket "b" (lambda () (leave 'left)))))))
;=> left
;prints: "abBA"

;; A jump between two branches leaves and enters only what they do not share.
(let ((resume #f) (turns 0))
  (bracket "a"
    (lambda ()
      (bracket "b" (lambda () (call/cc (lambda (k) (set! resume k)))))
      (set! turns (+ turns 1))
      (if (= turns 1) (bracket "c" (lambda () (resume #f))) turns))))
;=> 2
;prints: "abBcCbBA"
(call-with-values (lambda () (bracket "a" (lambda () (values 1 2)))) list)
;=> (1 2)
;prints: "aA"
