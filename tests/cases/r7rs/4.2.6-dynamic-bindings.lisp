;dialects: lisp1 lisp1:binding=frames shallow

(define indent (make-parameter 1 (lambda (n) (* n 2))))
(define label (make-parameter 'none))
(list (indent) (parameterize ((indent 5)) (indent)) (indent))
;=> (2 10 2)
(parameterize ((indent 3) (label (indent))) (list (indent) (label)))
;=> (6 2)
(list (call/cc (lambda (leave) (parameterize ((label 'inside)) (leave (label))))) (label))
;=> (inside none)
(let ((resume #f) (seen '()))
  (parameterize ((label 'inside))
    (call/cc (lambda (k) (set! resume k)))
    (set! seen (cons (label) seen)))
  (set! seen (cons (label) seen))
  (if (< (length seen) 4) (resume #f) seen))
;=> (none inside none inside)
(let ((port (open-output-string)))
  (parameterize ((current-output-port port)) (display "kept"))
  (get-output-string port))
;=> "kept"
(parameterize ((car 1)) 2)
;=> error: type
