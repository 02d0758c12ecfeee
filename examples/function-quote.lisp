;; What (function (lambda …)) adds to lambda: an environment in Lisp 1.5, nothing in old Emacs Lisp.
;dialects: lisp1 dynamic dynamic:funarg=plain

(define owner 'nobody)
(define (bare owner) (lambda () owner))
(define (packed owner) (function (lambda () owner)))

((bare 'ada))
;=> nobody
;=> [lisp1] ada

((packed 'ada))
;=> ada
;=> [dynamic:funarg=plain] nobody
