;; Calls with several arguments: Takeuchi's function on numbers, on lists and with continuations.
(define (tak x y z)
  (if (not (< y x)) z (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y))))
(define (shorter? a b)
  (and (pair? b) (or (null? a) (shorter? (cdr a) (cdr b)))))
(define (list-tak x y z)
  (if (shorter? y x)
      (list-tak (list-tak (cdr x) y z) (list-tak (cdr y) z x) (list-tak (cdr z) x y))
      z))
(define (passing-tak x y z return)
  (if (< y x)
      (passing-tak (- x 1) y z
                   (lambda (a)
                     (passing-tak (- y 1) z x
                                  (lambda (b)
                                    (passing-tak (- z 1) x y
                                                 (lambda (c) (passing-tak a b c return)))))))
      (return z)))
(define (tally n) (if (= n 0) '() (cons n (tally (- n 1)))))
(display (+ (tak 28 18 9)
            (length (list-tak (tally 24) (tally 16) (tally 8)))
            (passing-tak 24 16 8 (lambda (answer) answer))))
(newline)
