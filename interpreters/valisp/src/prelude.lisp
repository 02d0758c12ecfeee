; The prelude of Vaλisp: all that is not a primitive or a special form.
;
; A macro here writes (list if ...), not (list 'if ...). The code that it builds then holds the
; special form itself, and works whatever the program has bound to the name if.

; Definitions

(defvar list (lambda items items))

(defvar defmacro
  (macro parts (list defvar (car parts) (cons macro (cdr parts)))))

(defmacro defun parts
  (list defvar (car parts) (cons lambda (cdr parts))))

; Truth and order

(defun not (value) (eq value nil))
(defun > (a b) (< b a))
(defun <= (a b) (not (< b a)))
(defun >= (a b) (not (< a b)))
(defun /= (a b) (not (= a b)))

; Lists. Every loop is a tail call, so a list may be of any length.

(defun cadr (items) (car (cdr items)))
(defun caddr (items) (car (cdr (cdr items))))

(defun count-from (count items)
  (if items (count-from (+ count 1) (cdr items)) count))

(defun length (items) (count-from 0 items))

(defun reverse-onto (items tail)
  (if items (reverse-onto (cdr items) (cons (car items) tail)) tail))

(defun map-after (function items done)
  (if items
      (map-after function (cdr items) (cons (function (car items)) done))
      (reverse-onto done nil)))

(defun map (function items) (map-after function items nil))

(defun append-after (lists done)
  (if (cdr lists)
      (append-after (cdr lists) (reverse-onto (car lists) done))
      (reverse-onto done (car lists))))

(defun append lists (append-after lists nil))

; Control

(defun names-of (bindings)
  (if bindings (cons (car (car bindings)) (names-of (cdr bindings)))))

(defun values-of (bindings)
  (if bindings (cons (car (cdr (car bindings))) (values-of (cdr bindings)))))

; (let ((a 1) (b 2)) body...) is ((lambda (a b) body...) 1 2).
(defmacro let parts
  (cons (cons lambda (cons (names-of (car parts)) (cdr parts)))
        (values-of (car parts))))

(defmacro progn body
  (list (cons lambda (cons 'nothing body))))

(defmacro when parts
  (list if (car parts) (cons 'progn (cdr parts))))

(defmacro unless parts
  (list if (car parts) nil (cons 'progn (cdr parts))))

(defmacro incr (variable)
  (list setq variable (list + variable 1)))

(defmacro and tests
  (if (cdr tests)
      (list if (car tests) (cons 'and (cdr tests)))
      (if tests (car tests) 't)))

(defmacro or tests
  (if (cdr tests)
      (list (list lambda '(value) (list if 'value 'value (cons 'or (cdr tests))))
            (car tests))
      (car tests)))
