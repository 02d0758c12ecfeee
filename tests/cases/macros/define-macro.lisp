;dialects: lisp1 lisp1:binding=frames lisp2 dynamic

(define-macro (with-it value . body) `(let ((it ,value)) ,@body))
(with-it 6 (* it it))
;=> 36

(define-macro reversed (lambda parts (reverse parts)))
(reversed 1 10 -)
;=> 9

(define-macro (each (name items &optional (result ''done)) &body body)
  `(begin (for-each (lambda (,name) ,@body) ,items) ,result))
(list (each (n '(1 2)) (display n)) (each (n '() 'given) n))
;=> (done given)
;prints: "12"
(each n)
;=> error: type
(with-it)
;=> error: arity

;; It runs once, when its use is expanded.
(define-macro (noisy) (display "expanding") 1)
(define (twice) (+ (noisy) 1))
;prints: "expanding"
(list (twice) (twice))
;=> (2 2)
(begin
  (define (doubled form) (list '* 2 form))
  (define-macro (double form) (doubled form))
  (double 21))
;=> 42
(let ((n 3)) (define-macro (local) 'n) (let ((n 4)) (local)))
;=> 4

(define-macro (define-constant name value) `(define (,name) ,value))
(let () (define-constant seven 7) (seven))
;=> 7

(define-macro (computed form) (eval form))
(computed (with-it 2 (double it)))
;=> 4

(define-macro (failing) (error "no expansion"))
(failing)
;=> error: user

(define-macro five 5)
;=> error: syntax

;; The renaming of a hygienic macro survives the trip through one that is not.
(define-syntax outer (syntax-rules () ((_ x) (let ((n 1)) (reversed x n list)))))
(let ((n 2)) (outer n))
;=> (1 2)
