; A macro may rewrite its own use many times over: here 2 to the 14th, by counting in binary.
(define-syntax count
  (syntax-rules ()
    ((_ () done) 'overflow)
    ((_ (0 bit ...) (zero ...)) (count (zero ... 1 bit ...) ()))
    ((_ (1 bit ...) (zero ...)) (count (bit ...) (0 zero ...)))))
(count (0 0 0 0 0 0 0 0 0 0 0 0 0) ())
;=> overflow
