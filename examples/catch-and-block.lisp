;; Escapes have scope too: throw finds the newest catch, and return-from the block around it.
;dialects: lisp1 lisp2 dynamic

(define (with-catch action) (catch 'done (funcall action)) 'inner)
(define (with-block action) (block done (funcall action)) 'inner)

(catch 'done (with-catch #'(lambda () (throw 'done 'outer))))
;=> inner

(block done (with-block #'(lambda () (return-from done 'outer))))
;=> outer

;; Either way, clean-up forms run on the way out.
(catch 'done (unwind-protect (throw 'done 'left) (display "tidied")))
;=> left
;prints: "tidied"
