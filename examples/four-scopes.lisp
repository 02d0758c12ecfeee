;; Four answers to one question: what can a function body see?
;dialects: lisp1 dynamic lisp1:scope=global lisp1:scope=closed

(define where 'top-level)

;; The lambda is made where one binding holds, and called where another does.
(let ((report (let ((where 'maker)) (lambda () where)))
      (where 'caller))
  (report))
;=> maker
;=> [dynamic] caller
;=> [lisp1:scope=global] top-level
;=> [lisp1:scope=closed] error: unbound-variable

;; A closed function can still work, if it is handed all that it needs.
((lambda (times n) (times n n)) * 7)
;=> 49
