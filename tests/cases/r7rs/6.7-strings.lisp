;dialects: lisp1

(map char->integer (string->list "\a\t\n\\\"\x3bb;\|"))
;=> (7 9 10 92 34 955 124)
(list (string-length "añ語")
      (string-ref "añ語" 2)
      (make-string 2 #\z)
      (string)
      (substring "planet" 1 5))
;=> (3 #\語 "zz" "" "lane")
(string-ref "abc" 3)
;=> error: range
(substring "abc" 2 1)
;=> error: range
(list (string<? "ab" "abc" "b")
      (string=? "a" "a" "b")
      (string-ci=? "Été" "éTÉ")
      (string>? "a" "B")
      (string-ci<? "a" "B"))
;=> (#t #f #t #t #t)
(list (string-upcase "große") (string-downcase "ΟΔΟΣ") (string-foldcase "Große"))
;=> ("GROSSE" "οδος" "grosse")
(list (string-append)
      (string-append "a" "" "bc")
      (string->list "planet" 4)
      (string-copy "planet" 1 3)
      (list->string '(#\o #\k)))
;=> ("" "abc" (#\e #\t) "la" "ok")
(let ((text (make-string 4 #\-))) (string-set! text 0 #\語) (string-fill! text #\+ 2 3) text)
;=> "語-+-"

;; A copy within one string works in both directions.
(let ((up (string-copy "abcde")) (down (string-copy "abcde")))
  (string-copy! up 1 up 0 3)
  (string-copy! down 0 down 2)
  (list up down))
;=> ("aabce" "cdede")
(string-copy! (make-string 2) 1 "abc")
;=> error: range
