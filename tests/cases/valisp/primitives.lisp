;dialects: valisp valisp:binding=rack

(list (car '(1 2)) (cdr '(1 2)) (cdr nil) (cons 1 2))
;=> (1 (2) nil (1 . 2))
(car 1)
;=> error: type
(cons 1)
;=> error: arity
(list (+) (+ 1 2 3) (- 4) (- 4 1) (* 2 3) (/ -7 2) (% -7 2))
;=> (0 6 -4 3 6 -3 -1)
(/ 1 0)
;=> error: division-by-zero
(% 1 0)
;=> error: division-by-zero
(+ 1 "2")
;=> error: type
(list (< 1 2) (< 2 1) (= '(1 "a") '(1 "a")) (= 1 "1") (= if if))
;=> (t nil t nil t)
(list (eq 'a 'a) (eq 7 7) (eq '(1) '(1)))
;=> (t t nil)
(print "a" 1 'b '(2))
;=> (2)
;prints: "a1b(2)"
(println)
;=> nil
;prints: "\n"
(map type-of (list 1 "s" 'a '(1) car if nil list))
;=> (entier chaine symbole liste primitive speciale nil liste)
(eq (type-of nil) nil)
;=> t

;; eval and apply work in the current environment, and apply evaluates again.
(let ((n 2)) (list (eval '(* n n)) (apply + '(n n)) (apply 'list '('n))))
;=> (4 4 (n))
(list (apply if '(nil 1 2)) (apply when '(t 3)))
;=> (2 3)
(apply car '((1 2)))
;=> error: not-a-function
(apply + 1)
;=> error: type

;; The reader
(list "a\tb\n\f\q\"" (= "\q" "q"))
;=> ("a\tb\n\fq\"" t)
'(- -1 +1 a.b #t `x c"d e;f
  )
;=> (- -1 +1 a.b #t `x c"d e)
(type-of '+1)
;=> symbole
12a
;=> error: read
-1.5
;=> error: read
