; An evaluator in SCH, stage 3 of 4: define and set!.
;dialects: sch
;
; So far the environment has never changed. Now define adds a binding to it,
; and set! changes a binding that is there. Both get the name unevaluated, so
; both are special forms.
;
; To talk to it: lisplab run -d sch --example sch-stage-3
; Then type:     (define n 6) (set! n (* n 7)) (list n)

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

;;; The evaluator

(define (evaluate form environment)
  (cond ((symbol? form) (lookup form environment))
        ((pair? form)
         (case (car form)
           ((quote) (cadr form))
           ((if) (evaluate-if form environment))
           ((define) (define! (cadr form) (evaluate (caddr form) environment) environment))
           ((set!) (assign! (cadr form) (evaluate (caddr form) environment) environment))
           (else (evaluate-call form environment))))
        (else form)))

(define (evaluate-if form environment)
  (cond ((evaluate (cadr form) environment) (evaluate (caddr form) environment))
        ((pair? (cdddr form)) (evaluate (cadddr form) environment))
        (else #f)))

(define (evaluate-call form environment)
  (let ((values (map (lambda (part) (evaluate part environment)) form)))
    (invoke (car values) (cdr values))))

(define (invoke function arguments)
  (if (procedure? function)
      (apply function arguments)
      (error "not a function:" function)))

;;; The read-eval-print loop

(define (repl port)
  (display "? ")
  (let ((form (read port)))
    (cond ((eof-object? form) (newline))
          (else (write (evaluate form global-environment))
                (newline)
                (repl port)))))

; It reads until the end of the input: Ctrl-D in a terminal.
(repl (current-input-port))
;prints: "? \n"
