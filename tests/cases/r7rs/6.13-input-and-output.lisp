;dialects: lisp1

(define in (open-input-string "first line\n(a . #(1)) rest"))
(list (input-port? in) (output-port? in) (textual-port? in) (input-port-open? in) (port? 'in))
;=> (#t #f #t #t #f)
(let* ((a (peek-char in))
       (b (read-char in))
       (c (read-string 4 in))
       (d (read-line in))
       (e (read in)))
  (list a b c d e))
;=> (#\f #\f "irst" " line" (a . #(1)))
(let* ((last (read-line in)))
  (list last (eof-object? (read-char in)) (eof-object? (read in)) (eof-object? (eof-object))))
;=> (" rest" #t #t #t)
(begin (close-port in) (input-port-open? in))
;=> #f
(read-char in)
;=> error: io

(define (written put datum)
  (let ((out (open-output-string))) (put datum out) (get-output-string out)))
(map (lambda (put) (written put '("a\"b" #\c 1.5))) (list write display))
;=> ("(\"a\\\"b\" #\\c 1.5)" "(a\"b c 1.5)")
;not portable: Guile numbers its labels from 1.
(let ((part (list 1)))
  (map (lambda (put) (written put (list part part))) (list write write-shared write-simple)))
;=> ("((1) (1))" "(#0=(1) #0#)" "((1) (1))")
;not portable: Guile writes a cycle in a way of its own.
(let ((ring (list 1 2))) (set-cdr! (cdr ring) ring) (written write ring))
;=> "#0=(1 2 . #0#)"
;not portable: Guile reads no datum labels.
(let ((ring (read (open-input-string "#5=(a . #5#)")))) (eq? ring (cdr ring)))
;=> #t
(read (open-input-string "#;skipped #| a #| nested |# note |# kept"))
;=> kept
(written (lambda (text out) (write-string text out 1 3) (write-char #\! out) (newline out)) "abcd")
;=> "bc!\n"
(let ((in (open-input-bytevector #u8(1 2 3 4 5))) (room (make-bytevector 3 0)))
  (let* ((a (peek-u8 in))
         (b (read-u8 in))
         (c (read-bytevector 2 in))
         (d (read-bytevector! room in 1)))
    (list a b c d room (eof-object? (read-u8 in)) (binary-port? in))))
;=> (1 1 #u8(2 3) 2 #u8(0 4 5) #t #t)
(let ((out (open-output-bytevector)))
  (write-u8 9 out)
  (write-bytevector #u8(1 2 3) out 1)
  (get-output-bytevector out))
;=> #u8(9 2 3)
(let ((in (open-input-string "x")))
  (let ((got (call-with-port in read))) (list got (input-port-open? in))))
;=> (x #f)
