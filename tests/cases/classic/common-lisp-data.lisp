;dialects: cl-core

(list (member "b" '("a" "b")) (member "b" '("a" "b") :test #'string=) (member 2 '((1) (2)) :key #'car)
      (member-if #'evenp '(1 2 a)) (assoc 2 '((1 . a) nil (2 . b))) (rassoc 'a '((1 . a))))
;=> (nil ("b") ((2)) (2 a) (2 . b) (1 . a))
(list (find 3 #(1 5 7) :test #'<) (find-if #'oddp '(1 2 3) :from-end t) (position #\l "hello" :start 3)
      (count-if-not #'zerop '(0 1 2)) (remove 1 '(1 2 1 1) :count 2 :from-end t)
      (remove-if #'upper-case-p "aBc") (substitute 0 2 '(1 2)) (delete 2 (list 1 2 3)))
;=> (5 3 3 2 (1 2) "ac" (1 0) (1 3))
(list (union '(a b c) '(f a d)) (union '(a) '(b c)) (intersection '(a b c) '(c a))
      (set-difference '(a b c) '(b)) (subsetp '(a) '(b a)) (adjoin '(1) '((1)) :key #'car)
      (remove-duplicates '(a b a c)) (remove-duplicates '(a b a c) :from-end t))
;=> ((c b f a d) (c b a) (c a) (c a) t ((1)) (b a c) (a b c))
(list (reduce #'list '(1 2 3)) (reduce #'list '(1 2) :from-end t :initial-value nil) (reduce #'+ nil)
      (reduce #'max '((a 1) (b 5)) :key #'second) (every #'< '(1) #(2)) (some #'identity '(nil 3))
      (notany #'oddp '(2)) (map 'string #'char-upcase "ab") (maplist #'length '(a b)))
;=> (((1 2) 3) (1 (2 nil)) 0 5 t 3 t "AB" (2 1))
(list (sort (list '(b 2) '(a 1) '(c 3)) #'> :key #'second) (sort (copy-seq "cab") #'char<))
;=> (((c 3) (b 2) (a 1)) "abc")
(list (subseq "abcd" 1 3) (concatenate 'string "a" '(#\b)) (search "lo" "hello") (coerce "ab" 'list)
      (subst 'x 'a '(a (b . a))) (sublis '((a . 1)) '(a (a))) (acons 1 2 nil) (getf '(:a 1) :a))
;=> ("bc" "ab" 3 (#\a #\b) (x (b . x)) (1 (1)) ((1 . 2)) 1)
(list (symbol-name 'abc) (intern "ABC") (string :key) (string< "ab" "ac") (string-equal "A" 'a)
      (string-capitalize "two words") (string-trim " " " a ") (parse-integer " -12 ")
      (parse-integer "7x" :junk-allowed t) (digit-char-p #\7) (char "abc" 1) #\Newline (read-from-string "(A b)"))
;=> ("ABC" abc "KEY" 1 t "Two Words" "a" -12 7 7 #\b #\Newline (a b))
(let ((grid (make-array '(2 3) :initial-element 0))
      (stack (make-array 1 :fill-pointer 0 :adjustable t)))
  (setf (aref grid 1 2) 5)
  (dolist (x '(a b c)) (vector-push-extend x stack))
  (list grid (array-dimensions grid) (vector-pop stack) stack (length stack) (make-array 2)))
;=> (#2A((0 0 0) (0 0 5)) (2 3) c #(a b) 2 #(0 0))
(aref (make-array '(2 2)) 2 0)
;=> error: range
(format nil "~a ~s|~5a|~5@a|~3d|~3,'0d|~:d|~b ~x" "a" "b" 'c 'd 1 2 1234567 5 255)
;=> "a \"b\"|c    |    d|  1|002|1,234,567|101 FF"
(format nil "~,2f|~6,1f|~$|~f|~r|~:r|~@r|~d cat~:p" 3.14159 2.25 5 2.5 121 12 1994 2)
;=> "3.14|   2.3|5.00|2.5|one hundred twenty-one|twelfth|MCMXCIV|2 cats"
(format nil "~{~a~^, ~}|~:{~a=~a ~}|~[a~;b~:;c~]|~:[no~;yes~]|~@[<~a>~]|~:(~a~)" '(1 2) '((a 1)) 5 nil 3 "x y")
;=> "1, 2|a=1 |c|no|<3>|X Y"
(format t "~&a~&~&b~6tc~%~{~a~#[~; and ~:;, ~]~}" '(1 2 3))
;=> nil
;prints: "a\nb     c\n1, 2 and 3"
(format nil "~a and ~a" 1)
;=> error: range
(with-output-to-string (out) (with-input-from-string (in "1 two") (prin1 (list (read in) (read in) (read in nil :end)) out)))
;=> "(1 two :end)"
(list (set-exclusive-or '(a b c) '(b d)) (tree-equal '(a (b)) '(a (b))) (mismatch "abc" "abd"))
;=> ((d c a) t 2)
(let ((xs (list 1 2))) (list (shiftf (first xs) (second xs) 9) xs (merge 'list (list 1 3) (list 2) #'<)))
;=> (1 (2 9) (1 2 3))
(replace (list 1 2 3) '(a b) :start1 2)
;=> (1 2 a)
