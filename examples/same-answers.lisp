;; However bindings are stored, an escape undoes them and a continuation brings them back.
;dialects: dynamic dynamic:binding=frames shallow rack reroot

(define room 'hall)
(define (here) room)

(list (catch 'fire (let ((room 'attic)) (throw 'fire (here)))) (here))
;=> (attic hall)

(define way-back #f)
(define visited '())
(define (visit) (set! visited (cons (here) visited)))

(begin
  (let ((room 'cellar))
    (call/cc (lambda (k) (set! way-back k)))
    (visit))
  (visit)
  (if (< (length visited) 4) (way-back #f) (reverse visited)))
;=> (cellar hall cellar hall)
