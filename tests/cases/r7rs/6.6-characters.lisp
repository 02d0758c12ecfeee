;dialects: lisp1

(map char->integer
     '(#\a #\space
           #\newline
           #\tab
           #\null
           #\alarm
           #\backspace
           #\delete
           #\escape
           #\return
           #\x3bb
           #\x
           #\())
;=> (97 32 10 9 0 7 8 127 27 13 955 120 40)
(list (char<? #\a #\b #\c) (char<? #\a #\c #\b) (char-ci=? #\é #\É) (char>=? #\b #\b #\a))
;=> (#t #f #t #t)
(list (char-upcase #\ж) (char-downcase #\Ω) (char-foldcase #\Σ) (char-upcase #\ß) (char-upcase #\1))
;=> (#\Ж #\ω #\σ #\ß #\1)
(list (char-alphabetic? #\語)
      (char-numeric? #\x0967)
      (char-whitespace? #\xa0)
      (char-upper-case? #\Ä)
      (char-lower-case? #\1))
;=> (#t #t #t #t #f)
(list (digit-value #\7) (digit-value #\x0967) (digit-value #\a))
;=> (7 1 #f)
(integer->char #xd800)
;=> error: range
