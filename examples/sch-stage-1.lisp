; An evaluator in SCH, stage 1 of 4: constants, variables and calls.
;dialects: sch
;
; A symbol is a variable, and is looked up. A list is a call: its elements are
; evaluated, and the first is applied to the others. Anything else is a
; constant. That is enough for a calculator.
;
; To talk to it: lisplab run -d sch --example sch-stage-1
; Then type:     (+ 1 (* 2 3)) (list 1 "two")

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
        ((pair? form) (evaluate-call form environment))
        (else form)))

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
