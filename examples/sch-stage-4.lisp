; An evaluator in SCH, stage 4 of 4: lambda and closures.
;dialects: sch
;
; A lambda evaluates to a closure: its parameters, its body, and the
; environment of the moment. Calling it puts a new frame in front of that
; environment, and not of the caller's. This is lexical scope.
;
; To talk to it: lisplab run -d sch --example sch-stage-4
; Then type:     (define (adder n) (lambda (x) (+ x n))) (adder 1) ((adder 2) 40)

;;; The environment
;
; It is a list of frames, the global one last. A frame is a list of bindings,
; and a binding is a pair of a name and a value.

(define primitives
  (list (cons '+ +) (cons '- -) (cons '* *) (cons '/ /)
        (cons '= =) (cons '< <) (cons '> >)
        (cons 'cons cons) (cons 'car car) (cons 'cdr cdr) (cons 'list list)
        (cons 'null? null?) (cons 'pair? pair?) (cons 'eq? eq?)))

(define global-environment (list primitives))

(define (binding-of name environment)
  (cond ((null? environment) (error "unbound variable:" name))
        ((assq name (car environment)))
        (else (binding-of name (cdr environment)))))

(define (lookup name environment)
  (cdr (binding-of name environment)))

(define (assign! name value environment)
  (set-cdr! (binding-of name environment) value)
  value)

(define (define! name value environment)
  (set-car! environment (cons (cons name value) (car environment)))
  name)

(define (make-frame names values)
  (cond ((symbol? names) (list (cons names values)))
        ((and (null? names) (null? values)) ())
        ((null? names) (error "too many arguments:" values))
        ((null? values) (error "no argument for" names))
        (else (cons (cons (car names) (car values))
                    (make-frame (cdr names) (cdr values))))))

;;; Closures
;
; A closure is a vector, which no primitive above can make or take apart.

(define (make-closure parameters body environment) (vector parameters body environment))
(define (closure? value) (vector? value))
(define (closure-parameters closure) (vector-ref closure 0))
(define (closure-body closure) (vector-ref closure 1))
(define (closure-environment closure) (vector-ref closure 2))

;;; The evaluator

(define (evaluate form environment)
  (cond ((symbol? form) (lookup form environment))
        ((pair? form)
         (case (car form)
           ((quote) (cadr form))
           ((if) (evaluate-if form environment))
           ((define) (evaluate-define (cadr form) (cddr form) environment))
           ((set!) (assign! (cadr form) (evaluate (caddr form) environment) environment))
           ((lambda) (make-closure (cadr form) (cddr form) environment))
           ((begin) (evaluate-body (cdr form) environment))
           (else (evaluate-call form environment))))
        (else form)))

(define (evaluate-if form environment)
  (cond ((evaluate (cadr form) environment) (evaluate (caddr form) environment))
        ((pair? (cdddr form)) (evaluate (cadddr form) environment))
        (else #f)))

; (define (f x) body) is short for (define f (lambda (x) body)).
(define (evaluate-define target body environment)
  (if (pair? target)
      (define! (car target) (make-closure (cdr target) body environment) environment)
      (define! target (evaluate (car body) environment) environment)))

(define (evaluate-body forms environment)
  (cond ((null? (cdr forms)) (evaluate (car forms) environment))
        (else (evaluate (car forms) environment)
              (evaluate-body (cdr forms) environment))))

(define (evaluate-call form environment)
  (let ((values (map (lambda (part) (evaluate part environment)) form)))
    (invoke (car values) (cdr values))))

(define (invoke function arguments)
  (cond ((procedure? function) (apply function arguments))
        ((closure? function)
         (evaluate-body (closure-body function)
                        (cons (make-frame (closure-parameters function) arguments)
                              (closure-environment function))))
        (else (error "not a function:" function))))

;;; The read-eval-print loop

; A closure holds a whole environment, which nobody wants to read.
(define (printable value)
  (cond ((closure? value) (string->symbol "#<closure>"))
        ((pair? value) (cons (printable (car value)) (printable (cdr value))))
        (else value)))

(define (repl port)
  (display "? ")
  (let ((form (read port)))
    (cond ((eof-object? form) (newline))
          (else (write (printable (evaluate form global-environment)))
                (newline)
                (repl port)))))

; It reads until the end of the input: Ctrl-D in a terminal.
(repl (current-input-port))
;prints: "? \n"
