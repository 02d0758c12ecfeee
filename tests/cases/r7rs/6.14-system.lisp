;dialects: lisp1

(list (file-exists? "no-such-file.txt")
      (get-environment-variable "NO_SUCH_VARIABLE")
      (list? (get-environment-variables))
      (list? (command-line)))
;=> (#f #f #t #t)
(list (inexact? (current-second))
      (exact-integer? (current-jiffy))
      (exact-integer? (jiffies-per-second)))
;=> (#t #t #t)
(and (memq 'r7rs (features)) (memq 'ratios (features)) #t)
;=> #t
(load "no-such-file.scm")
;=> error: io
(include "no-such-file.scm")
;=> error: io
