;dialects: lisp1 lisp1:binding=frames dynamic

(define-syntax ends (syntax-rules () ((_ first middle ... last) '(first last (middle ...)))))
(list (ends 1 2) (ends 1 2 3 4))
;=> ((1 2 ()) (1 4 (2 3)))
(ends 1)
;=> error: syntax

(define-syntax tail-of (syntax-rules () ((_ (item ... . tail)) '(tail item ...))))
(list (tail-of (1 2 . 3)) (tail-of (1 2)) (tail-of ()) (tail-of 4))
;=> ((3 1 2) (() 1 2) (()) (4))

(define-syntax after-one (syntax-rules () ((_ _ . others) 'others)))
(list (after-one 1) (after-one 1 2 3) (after-one 1 . 2))
;=> (() (2 3) 2)

(define-syntax turn
  (syntax-rules () ((_ #(first others ...)) '#(others ... first)) ((_ other) 'no-vector)))
(list (turn #(1 2 3)) (turn #()) (turn (1 2)))
;=> (#(2 3 1) no-vector no-vector)

(define-syntax table
  (syntax-rules () ((_ (key value ...) ...) '((key ...) (value ... ...) ((key value) ...) ...))))
;not portable: Guile repeats no variable under more ellipses than its pattern has.
(table (a 1 2) (b) (c 3))
;=> ((a b c) (1 2 3) ((a 1) (a 2)) () ((c 3)))

(define-syntax spread (syntax-rules () ((_ tag (item ...) ...) '(((tag item) ...) ...))))
(spread t (1 2) (3))
;=> (((t 1) (t 2)) ((t 3)))

(define-syntax product (syntax-rules () ((_ (row ...) (column ...)) '((row column ...) ...))))
(product (a b) (1 2 3))
;=> ((a 1 2 3) (b 1 2 3))

(define-syntax zip (syntax-rules () ((_ (left ...) (right ...)) '((left . right) ...))))
(zip (a b) (1 2))
;=> ((a . 1) (b . 2))
(zip (a b) (1))
;=> error: syntax

(define-syntax sort-of
  (syntax-rules ()
    ((_ 1) 'one)
    ((_ "s") 'text)
    ((_ #\c) 'letter)
    ((_ #t) 'true)
    ((_ ()) 'empty)
    ((_ _) 'other)))
(list (sort-of 1) (sort-of 1.0) (sort-of "s") (sort-of #\c) (sort-of #t) (sort-of ()) (sort-of x))
;=> (one other text letter true empty other)

(define-syntax dots (syntax-rules () ((_ x) '((... ...) (... (x ...))))))
(dots 1)
;=> (... (1 ...))

(define-syntax own-dots (syntax-rules etc () ((_ x etc) '(x etc ...))))
(own-dots 1 2)
;=> (1 2 ...)

(define-syntax literal-blank (syntax-rules (_) ((m _) 'blank) ((m x) 'other)))
(list (literal-blank _) (literal-blank 1))
;=> (blank other)

;not portable: Guile refuses the ellipsis as a literal.
(define-syntax literal-dots (syntax-rules (...) ((_ x ...) 'dots) ((_ x y) 'other)))
;not portable: it uses the macro above.
(list (literal-dots 1 ...) (literal-dots 1 2))
;=> (dots other)

;; A literal matches by meaning, not by spelling.
(define-syntax route (syntax-rules (to) ((_ to) 'literal) ((_ other) 'variable)))
(list (route to) (let ((to 1)) (route to)))
;=> (literal variable)

(define-syntax bad (syntax-rules () ((_ a a) a)))
;=> error: syntax

(define-syntax bad (syntax-rules () ((_ a ...) a)))
;=> error: syntax

(define-syntax bad (syntax-rules () ((_ a) (a ...))))
;=> error: syntax

(define-syntax bad (syntax-rules () ((_ a ... b ...) 1)))
;=> error: syntax

;not portable: R7RS does not require this error to be signalled.
(define-syntax bad (syntax-rules () ((_ ... a) 1)))
;=> error: syntax

(define-syntax only-names
  (syntax-rules () ((_ (a . b)) (syntax-error "expected a name, not" (a . b))) ((_ a) 'a)))
(only-names fine)
;=> fine
(only-names (1 2))
;=> error: syntax
