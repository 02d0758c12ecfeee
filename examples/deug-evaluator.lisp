; An evaluator for DEUG-Scheme, written in DEUG-Scheme.
;dialects: deug
;
; It uses nothing that it does not implement, so it can evaluate its own
; source: `lisplab tower -d deug` stacks it on itself.
;
; The evaluator proper comes last. It rests on three abstraction barriers,
; and never looks behind them:
;
;   syntax          what a form looks like
;   values          what is true, and what a function is
;   environments    where a variable keeps its value

;;; Lists: what a fuller Scheme would provide

(define (null? x) (equal? x '()))
(define (cadr x) (car (cdr x)))
(define (cddr x) (cdr (cdr x)))
(define (caddr x) (car (cddr x)))

(define (map f items)
  (if (pair? items)
      (cons (f (car items)) (map f (cdr items)))
      '()))

(define (fold f result items)
  (if (pair? items)
      (fold f (f result (car items)) (cdr items))
      result))

(define (same-length? a b)
  (cond ((pair? a) (if (pair? b) (same-length? (cdr a) (cdr b)) #f))
        ((pair? b) #f)
        (else #t)))

;;; The barrier of syntax

(define (variable? form) (symbol? form))
(define (compound? form) (pair? form))

(define (quotation? form) (equal? (car form) 'quote))
(define (quotation-datum form) (cadr form))

(define (if? form) (equal? (car form) 'if))
(define (if-test form) (cadr form))
(define (if-consequent form) (caddr form))
(define (if-alternative form)
  (let ((rest (cdr (cddr form))))
    (if (pair? rest) (car rest) #f)))

(define (cond? form) (equal? (car form) 'cond))
(define (cond-clauses form) (cdr form))
(define (clause-test clause) (if (equal? (car clause) 'else) #t (car clause)))
(define (clause-expressions clause) (cdr clause))

(define (begin? form) (equal? (car form) 'begin))
(define (begin-expressions form) (cdr form))

(define (let? form) (equal? (car form) 'let))
(define (let-variables form) (map car (cadr form)))
(define (let-expressions form) (map cadr (cadr form)))
(define (let-body form) (cddr form))

(define (definition? form) (if (pair? form) (equal? (car form) 'define) #f))
(define (definition-name form) (car (cadr form)))
(define (definition-parameters form) (cdr (cadr form)))
(define (definition-body form) (cddr form))

(define (call-operator form) (car form))
(define (call-operands form) (cdr form))

;;; The barrier of values
;
; Data stands for itself. A function is a function of the language below,
; which takes all its arguments in one list. It is neither a pair nor a
; vector, so no program can take it apart.

(define (true? value) (if value #t #f))

(define (function? value)
  (cond ((pair? value) #f)
        ((number? value) #f)
        ((symbol? value) #f)
        ((string? value) #f)
        ((boolean? value) #f)
        ((vector? value) #f)
        ((char? value) #f)
        ((equal? value '()) #f)
        (else #t)))

(define (invoke function arguments) (function arguments))

; A closure remembers the environment of its definition.
(define (make-closure parameters body environment)
  (define (closure arguments)
    (if (same-length? parameters arguments)
        (evaluate-body body (extend environment parameters arguments))
        (erreur 'closure "wrong number of arguments for" parameters)))
  closure)

; A primitive comes with a pattern: one list element for each argument.
(define (make-primitive pattern call)
  (define (primitive arguments)
    (if (same-length? pattern arguments)
        (call arguments)
        (erreur 'primitive "wrong number of arguments:" arguments)))
  primitive)

(define (nullary f)
  (define (call arguments) (f))
  (make-primitive '() call))

(define (unary f)
  (define (call arguments) (f (car arguments)))
  (make-primitive '(x) call))

(define (binary f)
  (define (call arguments) (f (car arguments) (car (cdr arguments))))
  (make-primitive '(x y) call))

(define (ternary f)
  (define (call arguments) (f (car arguments) (cadr arguments) (caddr arguments)))
  (make-primitive '(x y z) call))

(define (folding f neutral)
  (define (primitive arguments) (fold f neutral arguments))
  primitive)

(define (list-primitive arguments) arguments)

(define (make-vector-primitive arguments)
  (invoke (if (same-length? '(size) arguments) (unary make-vector) (binary make-vector))
          arguments))

; There is no apply, so the details after the second travel as one list.
(define (erreur-primitive arguments)
  (if (null? (cddr arguments))
      (erreur (car arguments) (cadr arguments))
      (erreur (car arguments) (cadr arguments) (cddr arguments))))

(define (primitives)
  (list (list 'car (unary car))
        (list 'cdr (unary cdr))
        (list 'pair? (unary pair?))
        (list 'equal? (binary equal?))
        (list 'vector-ref (binary vector-ref))
        (list 'cons (binary cons))
        (list 'symbol? (unary symbol?))
        (list 'number? (unary number?))
        (list 'string? (unary string?))
        (list 'boolean? (unary boolean?))
        (list 'vector? (unary vector?))
        (list 'char? (unary char?))
        (list 'vector-set! (ternary vector-set!))
        (list 'make-vector make-vector-primitive)
        (list 'vector-length (unary vector-length))
        (list 'list list-primitive)
        (list '+ (folding + 0))
        (list '* (folding * 1))
        (list '- (binary -))
        (list '= (binary =))
        (list '< (binary <))
        (list '> (binary >))
        (list '<= (binary <=))
        (list '>= (binary >=))
        (list 'remainder (binary remainder))
        (list 'display (unary display))
        (list 'newline (nullary newline))
        (list 'read (nullary read))
        (list 'erreur erreur-primitive)))

;;; The barrier of environments
;
; An environment is a chain of activation blocks, one for each call or let.
; A block is a vector, the only thing in this language that can be changed:
;
;   #(next (x y) (1 2))  -->  #(next (f) (#<procedure>))  -->  #f

(define (extend environment names values)
  (let ((block (make-vector 3 environment)))
    (vector-set! block 1 names)
    (vector-set! block 2 values)
    block))

(define (lookup name environment)
  (define (search names values)
    (if (pair? names)
        (if (equal? name (car names))
            (car values)
            (search (cdr names) (cdr values)))
        (lookup name (vector-ref environment 0))))
  (if environment
      (search (vector-ref environment 1) (vector-ref environment 2))
      (erreur 'lookup "unbound variable:" name)))

; Adds a binding to the first block. The closures made there see it too,
; which is all that recursion needs.
(define (add-binding! environment name value)
  (vector-set! environment 1 (cons name (vector-ref environment 1)))
  (vector-set! environment 2 (cons value (vector-ref environment 2))))

; The top level has two blocks. The primitives are used most, so theirs is
; searched first; the program's definitions go in the one behind it, unless
; they replace a primitive.
(define (make-top-level bindings)
  (extend (extend #f '() '()) (map car bindings) (map cadr bindings)))

(define (add-global! top-level name value)
  (define (block-for names)
    (cond ((null? names) (vector-ref top-level 0))
          ((equal? name (car names)) top-level)
          (else (block-for (cdr names)))))
  (add-binding! (block-for (vector-ref top-level 1)) name value))

;;; The evaluator

(define (evaluate form environment)
  (cond ((variable? form) (lookup form environment))
        ((compound? form)
         (cond ((if? form)
                (if (true? (evaluate (if-test form) environment))
                    (evaluate (if-consequent form) environment)
                    (evaluate (if-alternative form) environment)))
               ((quotation? form) (quotation-datum form))
               ((cond? form) (evaluate-clauses (cond-clauses form) environment))
               ((begin? form) (evaluate-sequence (begin-expressions form) environment))
               ((let? form) (evaluate-let form environment))
               (else (evaluate-call form environment))))
        (else form)))

(define (evaluate-clauses clauses environment)
  (cond ((null? clauses) #f)
        ((true? (evaluate (clause-test (car clauses)) environment))
         (evaluate-sequence (clause-expressions (car clauses)) environment))
        (else (evaluate-clauses (cdr clauses) environment))))

; The last expression is evaluated by a tail call, so the program's tail
; calls are tail calls of the evaluator.
(define (evaluate-sequence forms environment)
  (cond ((null? forms) #f)
        ((null? (cdr forms)) (evaluate (car forms) environment))
        (else (evaluate (car forms) environment)
              (evaluate-sequence (cdr forms) environment))))

(define (evaluate-let form environment)
  (evaluate-body (let-body form)
                 (extend environment
                         (let-variables form)
                         (evaluate-each (let-expressions form) environment))))

(define (evaluate-each forms environment)
  (if (pair? forms)
      (cons (evaluate (car forms) environment) (evaluate-each (cdr forms) environment))
      '()))

; The operator is checked before any operand is evaluated.
(define (evaluate-call form environment)
  (let ((function (evaluate (call-operator form) environment)))
    (if (function? function)
        (invoke function (evaluate-each (call-operands form) environment))
        (erreur 'evaluate "not a function:" function))))

(define (defined-function form environment)
  (make-closure (definition-parameters form) (definition-body form) environment))

; A body has just been given a block of its own: its definitions go there.
(define (evaluate-body forms environment)
  (cond ((definition? (car forms))
         (add-binding! environment
                       (definition-name (car forms))
                       (defined-function (car forms) environment))
         (evaluate-body (cdr forms) environment))
        (else (evaluate-sequence forms environment))))

; Evaluates a list of top-level forms, and gives the value of the last.
(define (run program)
  (let ((top-level (make-top-level (primitives))))
    (define (step previous form)
      (if (definition? form)
          (add-global! top-level (definition-name form) (defined-function form top-level))
          (evaluate form top-level)))
    (fold step #f program)))

(run '((define (factorial n) (if (= n 0) 1 (* n (factorial (- n 1)))))
       (factorial 5)))
;=> 120
