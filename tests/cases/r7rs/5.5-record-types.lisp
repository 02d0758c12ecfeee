;dialects: lisp1 lisp1:binding=frames dynamic

(define-record-type <book>
  (make-book title year)
  book?
  (year book-year set-book-year!)
  (title book-title)
  (notes book-notes set-book-notes!))
(define novel (make-book "Emma" 1815))
(list (book-title novel)
      (book-year novel)
      (book? novel)
      (book? 'novel)
      (vector? novel)
      (pair? novel)
      (procedure? novel))
;=> ("Emma" 1815 #t #f #f #f #f)
(begin
  (set-book-year! novel 1816)
  (set-book-notes! novel '(read))
  (list (book-year novel) (book-notes novel)))
;=> (1816 (read))
(book-title '(1 2))
;=> error: type
(make-book "Emma")
;=> error: arity

;; Each evaluation makes a new type.
(define (new-kind) (define-record-type kind (make) is?) (cons make is?))
(let ((a (new-kind)) (b (new-kind))) (list ((cdr a) ((car a))) ((cdr a) ((car b)))))
;=> (#t #f)

(define-record-type bad (make-bad missing) bad? (present bad-present))
;=> error: syntax

(define-record-type bad (make-bad) bad? (same bad-a) (same bad-b))
;=> error: syntax
