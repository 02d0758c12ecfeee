;; One continuation is kept in a global, and entered again as long as there is fuel.

(prelude 1 (define again (lambda (?a) ?a)))
(prelude 1 (define fuel 3))
(prelude 1 (define (mark ?a) (call/cc (lambda (c) (set! again c) ?a))))
(prelude 1 (define (retry ?a) (when (> fuel 0) (set! fuel (- fuel 1)) (funcall again ?a))))

(number 3 (mark <variable>))
(number 4 (call/cc (lambda (c) (set! again c) <number>)))
(value 2 (let ((?a (mark <number>))) <effect> (retry <number>) <same>))
(value 1 (letrec ((?a (mark <digit>)) (?b <digit>)) (set! ?b (+ ?b 1)) (retry ?b) <same>))
(value 3 (let ((result <same>)) (retry <number>) result))
(value 1 (dynamic-wind (lambda () (display "<")) (lambda () <same>) (lambda () (display ">"))))
(effect 4 (retry <number>))

(form 3 (begin (set! fuel 2) (display <any>) (retry <number>)))
(form 2 (begin (set! fuel 1) (retry <digit>)))
