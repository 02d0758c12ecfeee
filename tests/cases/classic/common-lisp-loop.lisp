;dialects: cl-core

(let ((n 0)) (loop (incf n) (when (> n 3) (return n))))
;=> 4
(list (loop for i from 1 to 10 by 3 collect i) (loop for i below 3 collect i)
      (loop for i from 3 downto 1 collect i) (loop for i from 3 above 1 collect i))
;=> ((1 4 7 10) (0 1 2) (3 2 1) (3 2))
(loop for x in '(a b c) for i from 0 collect (cons i x))
;=> ((0 . a) (1 . b) (2 . c))
(list (loop for tail on '(1 2 3) collect tail) (loop for (k v) on '(a 1 b 2) by #'cddr collect (cons k v)))
;=> (((1 2 3) (2 3) (3)) ((a . 1) (b . 2)))
(loop for c across "hello" count (find c "aeiou"))
;=> 2
(loop repeat 8 for a = 0 then b and b = 1 then (+ a b) collect a)
;=> (0 1 1 2 3 5 8 13)
(loop for x in '(3 8 1 6)
      if (evenp x) collect x into evens and sum x into total else collect x into odds end
      maximize x into most minimize x into least
      finally (return (list evens odds total most least)))
;=> ((8 6) (3 1) 14 8 1)
(list (loop for x in '(2 4) always (evenp x)) (loop for x in '(2 3) never (oddp x))
      (loop for x in '(1 5 9) thereis (and (> x 2) x)))
;=> (t nil 5)
(loop with (a b) = '(1 2) with total = 0 initially (princ "go") for i from a while (< i 4)
      do (incf total (* b i)) finally (return total))
;=> 12
;prints: "go"
(loop for (name . marks) in '((a 1 2) (b) (c 3)) append marks)
;=> (1 2 3)
(loop for key in '(a z b) when (assoc key '((a . 1) (b . 2))) collect it)
;=> ((a . 1) (b . 2))
(loop named search for row in '((1 2) (3 4)) do (loop for x in row when (> x 2) do (return-from search x)))
;=> 3
(let ((table (make-hash-table)))
  (setf (gethash 'a table) 1 (gethash 'b table) 2)
  (loop for k being the hash-keys of table using (hash-value v) collect (list k v)))
;=> ((a 1) (b 2))
(loop for x in '(1 2) gather x)
;=> error: syntax
(loop for x in)
;=> error: syntax
