; An evaluator in SCH, stage 2 of 4: quote and if.
;dialects: sch
;
; In a call every element is evaluated, so no function can do the work of
; quote, which evaluates nothing, or of if, which evaluates one branch. They
; are special forms: evaluate must recognise them before it makes a call.
;
; To talk to it: lisplab run -d sch --example sch-stage-2
; Then type:     '(+ 1 2) (if (< 1 2) 'yes (/ 1 0))

;;; The environment
;
; It is a list of bindings, each a pair of a name and a value. The primitives
; are borrowed from SCH itself.

(define primitives
  (list (cons '+ +) (cons '- -) (cons '* *) (cons '/ /)
        (cons '= =) (cons '< <) (cons '> >)
        (cons 'cons cons) (cons 'car car) (cons 'cdr cdr) (cons 'list list)
        (cons 'null? null?) (cons 'pair? pair?) (cons 'eq? eq?)))

(define (lookup name environment)
  (let ((binding (assq name environment)))
    (if binding (cdr binding) (error "unbound variable:" name))))

(define global-environment primitives)

;;; The evaluator

(define (evaluate form environment)
  (cond ((symbol? form) (lookup form environment))
        ((pair? form)
         (case (car form)
           ((quote) (cadr form))
           ((if) (evaluate-if form environment))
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
