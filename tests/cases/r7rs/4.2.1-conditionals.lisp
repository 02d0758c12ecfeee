;dialects: lisp1 lisp1:binding=frames dynamic rack

(cond ((memv 3 '(1 2)) 'found) ((memv 2 '(1 2 3))) (else 'none))
;=> (2 3)
(cond ((assq 'k '((j . 1) (k . 2))) => cdr) (else 'none))
;=> 2
(cond (#f 1) (else (display "side") 2))
;=> 2
;prints: "side"
(cond (else 1) (#t 2))
;=> error: syntax
(cond (1 =>))
;=> error: syntax
(cond 5)
;=> error: syntax

;; Once bound, these words are plain variables.
(let ((else #f)) (cond (else 'taken) (#t 'passed)))
;=> passed
(let ((=> 'arrow)) (cond (#t => 'value)))
;=> value
(case (+ 4 5) ((1 2 3) 'low) ((8 9) 'high) (else 'other))
;=> high
(case 2.0 ((2) 'exact) ((2.0) 'inexact))
;=> inexact
(case (string #\a) (("a") 'same) (else 'different))
;=> different
(case (expt 10 30) ((1000000000000000000000000000000) 'big) (else 'other))
;=> big
(case 'pear ((apple) => list) ((pear) => vector))
;=> #(pear)
(case 7 (() 'never) (else => -))
;=> -7
(case 1 (1 'one))
;=> error: syntax
(list (and) (and 1) (and 1 #f (car '())) (and 1 2))
;=> (#t 1 #f 2)
(list (or) (or 1 (car '())) (or #f 2) (or #f #f))
;=> (#f 1 2 #f)
(list (when (< 1 2) 'first 'last) (unless (> 1 2) 'first 'last))
;=> (last last)
(cond-expand ((and r7rs (not no-such-feature)) 'met) (else 'unmet))
;=> met
;not portable: Guile fails on asking for a library that does not exist.
(cond-expand ((or (library (no such library)) (or)) 'met) (else 'unmet))
;=> unmet
(cond-expand ((library (scheme char)) (define chosen 1)) (else (define chosen 2)))
chosen
;=> 1
