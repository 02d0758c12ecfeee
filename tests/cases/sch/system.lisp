;dialects: sch sch:binding=frames

;; write and display give their argument.
(list (write "a") (display "b"))
;=> ("a" "b")
;prints: "\"a\"b"
(newline)
;prints: "\n"

;; Ports
(define in (open-input-string "x(1 3000000000)"))
;=> in
(list (read-char in) (map integer? (read in)) (read in) (eof-object? (read-char in)))
;=> (#\x (#t #f) #<EOF> #t)
(read (open-input-string "(1"))
;=> error: read
(map input-port? (list in (current-input-port) (current-output-port)))
;=> (#t #t #f)
(map output-port? (list (open-output-string) (current-error-port) in))
;=> (#t #t #f)
(list (port? in) (port? "in"))
;=> (#t #f)
(let ((out (open-output-string))) (write 2. out) (newline out) (get-port-string out))
;=> "2\n"
(get-port-string in)
;=> error: type

;; eval works in the global environment.
(list (environment? (scheme-report-environment 5)) (environment? ()))
;=> (#t #f)
(eval '(define made (* 6 7)) (scheme-report-environment 5))
;=> made
(let ((made 0)) (eval 'made))
;=> 42
(eval '(let* () 1))
;=> error: syntax
(eval 1 2)
;=> error: type
(load "no such file")
;=> error: io
(error "no luck with" 7)
;=> error: user

;; quit gives up the form, and keeps what it has done.
(begin (set! made 1) (quit) (set! made 2))
made
;=> 1
