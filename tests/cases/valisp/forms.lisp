;dialects: valisp valisp:binding=frames valisp:binding=shallow valisp:binding=reroot

;; Everything but a symbol or a pair evaluates to itself.
(list 1 "s" nil () t (eval car) (eval if))
;=> (1 "s" nil nil t #<primitive car> #<speciale if>)
(list ''a (eq 'nil nil) (cdr '(a nil)))
;=> ((quote a) t (nil))
inconnue
;=> error: unbound-variable

;; if and while
(list (if 0 1 2) (if "" 1 2) (if nil 1 2) (if nil 1))
;=> (1 1 2 nil)
(let ((n 0)) (list (while (< n 3) (print n) (incr n)) n))
;=> (nil 3)
;prints: "012"

;; defvar sets the global, and setq the nearest binding.
(defvar x 1)
;=> 1
(let ((x 2)) (list (defvar x 3) x (setq x 4) x))
;=> (3 2 4 4)
(list x (setq x 5) x)
;=> (3 5 5)

;; A function is a list, and keeps no environment.
(macro all (car all))
;=> (macro all (car all))
(list ((lambda () 1 2)) ((lambda ())) ('(lambda (a) a) 3) ((list lambda '(a) 'a) 4))
;=> (2 nil 3 4)
((let ((libre 1)) (lambda () libre)))
;=> error: unbound-variable
((lambda (a) a))
;=> error: arity
((lambda () 1) 2)
;=> error: arity
('(1 2) (print "never"))
;=> error: not-a-function
(nil)
;=> error: not-a-function

;; Special forms are values.
((lambda (choose) (choose nil (/ 1 0) 'safe)) if)
;=> safe
((if t quote if) (a b))
;=> (a b)
(let ((fn lambda)) (fn (a) a))
;=> (lambda (a) a)
(eval (list (list lambda '(n) (list setq 'n 2)) 1))
;=> 2
(let ((if list)) (if 1 2 3))
;=> (1 2 3)

;; A macro's body sees its caller's variables; its result does not see its parameters.
(let ((profondeur 3)) ((macro () (list 'quote profondeur))))
;=> 3
(let ((a 'caller)) ((macro (a) 'a) operand))
;=> caller
((macro all (list 'quote all)) (/ 1 0) b)
;=> ((/ 1 0) b)
((macro (a) a))
;=> error: arity
(defmacro bavard () (print "*") 1)
;=> (macro nil (print "*") 1)
(let ((f (lambda () (bavard)))) (+ (f) (f)))
;=> 2
;prints: "**"

;; Malformed forms are found when they are evaluated.
(if nil (quote) 1)
;=> 1
(quote)
;=> error: syntax
(if 1)
;=> error: syntax
(if 1 2 3 4)
;=> error: syntax
(while)
;=> error: syntax
(defvar 1 2)
;=> error: syntax
(setq nil 1)
;=> error: syntax
(setq x)
;=> error: syntax
(lambda)
;=> error: syntax
(lambda (1) 1)
;=> error: syntax
(lambda (a a) a)
;=> error: syntax
('(lambda 3))
;=> error: syntax
((cons 'lambda 1))
;=> error: syntax
(eval (cons '+ 1))
;=> error: syntax

;; Forms and names that it lacks
(define y 1)
;=> error: syntax
(cond (t 1))
;=> error: syntax
(null nil)
;=> error: unbound-variable
