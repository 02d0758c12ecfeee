;dialects: lisp1 lisp1:binding=frames rack

(with-exception-handler
  (lambda (n) (* n 10))
  (lambda () (+ (raise-continuable 1) (raise-continuable 2))))
;=> 30
(call/cc (lambda (leave)
           (with-exception-handler
             (lambda (trouble) (leave (list 'saw trouble)))
             (lambda () (raise 'this)))))
;=> (saw this)
(with-exception-handler (lambda (trouble) 'ignored) (lambda () (raise 'this)))
;=> error: user

;; A handler runs with the outer handlers in force.
(with-exception-handler
  list
  (lambda ()
    (with-exception-handler
      (lambda (n) (raise-continuable (+ n 1)))
      (lambda () (raise-continuable 1)))))
;=> (2)
(guard (trouble (#t (list (error-object? trouble)
                          (error-object-message trouble)
                          (error-object-irritants trouble))))
  (error "too large:" 9 '(cm)))
;=> (#t "too large:" (9 (cm)))
(guard (trouble (#t (list (error-object? trouble) (read-error? trouble) (file-error? trouble))))
  (raise 'plain))
;=> (#f #f #f)
(guard (trouble (#t (read-error? trouble))) (read (open-input-string "(1 . ")))
;=> #t
;not portable: Guile's file-error? is always false.
(guard (trouble (#t (file-error? trouble))) (open-input-file "no-such-file.txt"))
;=> #t
(error "unhandled" 1)
;=> error: user
