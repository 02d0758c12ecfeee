; An evaluator for the five core forms of lisp1, which can evaluate itself.
;dialects: lisp1
;
; The five are quote, if, begin, set! and lambda; the rest is variables and
; calls. This file uses only those, and define at top level.
; `lisplab tower -d lisp1` stacks it on itself.

;;; Environments
;
; The local variables are an association list. The globals are another, to
; which definitions add. A name that is in neither may be a built-in
; procedure, which is borrowed from the Lisp below.

(define globals '())

(define (add-global! name value)
  (set! globals (cons (cons name value) globals))
  (car globals))

(define (binding-of name locals)
  ((lambda (local) (if local local (global-binding-of name)))
   (assq name locals)))

(define (global-binding-of name)
  ((lambda (global)
     (if global global (add-global! name (eval name (interaction-environment)))))
   (assq name globals)))

; The parameters are a list of names, which may end in one for all the rest.
(define (extend locals parameters arguments)
  (if (pair? parameters)
      (if (pair? arguments)
          (extend (cons (cons (car parameters) (car arguments)) locals)
                  (cdr parameters)
                  (cdr arguments))
          (error "no argument for" parameters))
      (if (symbol? parameters)
          (cons (cons parameters arguments) locals)
          (if (null? arguments) locals (error "no parameter for" arguments)))))

;;; The evaluator

(define (evaluate form locals)
  (if (pair? form)
      (evaluate-compound (assq (car form) special-forms) form locals)
      (if (symbol? form) (cdr (binding-of form locals)) form)))

; A function of the program is a function of the Lisp below, so apply calls
; both sorts, and map or call/cc can be given either.
(define (evaluate-compound special form locals)
  (if special
      ((cdr special) (cdr form) locals)
      (apply (evaluate (car form) locals) (evaluate-each (cdr form) locals))))

(define (evaluate-each forms locals)
  (if (pair? forms)
      (cons (evaluate (car forms) locals) (evaluate-each (cdr forms) locals))
      '()))

;;; The five core forms. Each function gets the operands of its form.

(define (evaluate-quote operands locals)
  (car operands))

(define (evaluate-if operands locals)
  (if (evaluate (car operands) locals)
      (evaluate (cadr operands) locals)
      (evaluate-begin (cddr operands) locals)))

; The last form is evaluated by a tail call, so the program's tail calls are
; tail calls of the evaluator.
(define (evaluate-begin forms locals)
  (if (pair? forms)
      (if (pair? (cdr forms))
          (begin (evaluate (car forms) locals)
                 (evaluate-begin (cdr forms) locals))
          (evaluate (car forms) locals))))

(define (evaluate-set! operands locals)
  (set-cdr! (binding-of (car operands) locals) (evaluate (cadr operands) locals)))

(define (evaluate-lambda operands locals)
  ((lambda (parameters names body)
     (lambda arguments
       (evaluate-begin body (extend (extend locals parameters arguments) names names))))
   (car operands)
   (defined-names (cdr operands))
   (cdr operands)))

;;; Definitions
;
; Before a body starts, each name that it defines is bound, to anything. A
; definition there is no more than an assignment.

(define (defined-names forms)
  (if (pair? forms)
      (append (if (pair? (car forms)) (names-defined-by (car forms)) '())
              (defined-names (cdr forms)))
      '()))

(define (names-defined-by form)
  (if (eq? (car form) 'define)
      (list (if (pair? (cadr form)) (caadr form) (cadr form)))
      (if (eq? (car form) 'begin) (defined-names (cdr form)) '())))

(define (define! name value locals)
  (set-cdr! (if (assq name locals) (assq name locals) (add-global! name value)) value))

(define (evaluate-define operands locals)
  (if (pair? (car operands))
      (define! (caar operands)
               (evaluate-lambda (cons (cdar operands) (cdr operands)) locals)
               locals)
      (define! (car operands) (evaluate (cadr operands) locals) locals)))

;;; Derived forms
;
; These add no power. Each function takes the operands of its form, and
; gives a form that is one step nearer to the five.

(define (let->call first . rest)
  (if (symbol? first)
      (cons (list 'letrec
                  (list (list first (cons 'lambda (cons (map car (car rest)) (cdr rest)))))
                  first)
            (map cadr (car rest)))
      (cons (cons 'lambda (cons (map car first) rest)) (map cadr first))))

(define (let*->let bindings . body)
  (if (pair? bindings)
      (list 'let (list (car bindings)) (cons 'let* (cons (cdr bindings) body)))
      (cons 'let (cons '() body))))

(define (letrec->let bindings . body)
  (append '(let ())
          (map (lambda (binding) (cons 'define binding)) bindings)
          (list (cons 'let (cons '() body)))))

(define (and->if . tests)
  (if (pair? tests)
      (if (pair? (cdr tests)) (list 'if (car tests) (cons 'and (cdr tests)) #f) (car tests))
      #t))

; Gives the value of test, if it is true, to receiver. The other parts wait
; in lambdas of their own, where the name `value` cannot capture anything.
(define (pass-if-true test receiver otherwise)
  (list '(lambda (value receiver otherwise) (if value ((receiver) value) (otherwise)))
        test
        (list 'lambda '() receiver)
        (list 'lambda '() otherwise)))

(define (or->if . tests)
  (if (pair? tests)
      (if (pair? (cdr tests))
          (pass-if-true (car tests) '(lambda (value) value) (cons 'or (cdr tests)))
          (car tests))
      #f))

(define (cond->if . clauses)
  (if (pair? clauses)
      (clause->if (caar clauses) (cdar clauses) (cons 'cond (cdr clauses)))
      '(begin)))

(define (clause->if test body otherwise)
  (if (null? body)
      (list 'or test otherwise)
      (if (eq? (car body) '=>)
          (pass-if-true test (cadr body) otherwise)
          (list 'if (if (eq? test 'else) #t test) (cons 'begin body) otherwise))))

(define (when->if test . body)
  (list 'if test (cons 'begin body)))

(define (unless->if test . body)
  (list 'if test '(begin) (cons 'begin body)))

(define (derived rewrite)
  (lambda (operands locals) (evaluate (apply rewrite operands) locals)))

(define special-forms
  (list (cons 'quote evaluate-quote)
        (cons 'if evaluate-if)
        (cons 'begin evaluate-begin)
        (cons 'set! evaluate-set!)
        (cons 'lambda evaluate-lambda)
        (cons 'define evaluate-define)
        (cons 'let (derived let->call))
        (cons 'let* (derived let*->let))
        (cons 'letrec (derived letrec->let))
        (cons 'and (derived and->if))
        (cons 'or (derived or->if))
        (cons 'cond (derived cond->if))
        (cons 'when (derived when->if))
        (cons 'unless (derived unless->if))))

; Evaluates a list of top-level forms, and gives the value of the last.
(define (run program)
  (set! globals '())
  (evaluate-begin program '()))

(run '((define (factorial n) (if (= n 0) 1 (* n (factorial (- n 1)))))
       (factorial 5)))
;=> 120
