;; Evaluates each form of a file with the libraries of R7RS, and reports as systems.rs describes.
(install-r7rs!)
(print-enable 'r7rs-symbols)

(define module (make-fresh-user-module))
(eval '(import (scheme base) (scheme case-lambda) (scheme char) (scheme cxr) (scheme eval)
               (scheme file) (scheme inexact) (scheme lazy) (scheme process-context)
               (scheme read) (scheme repl) (scheme time) (scheme write))
      module)

;; Guile spells a bytevector in the way of R6RS.
(define (written value)
  ((@ (ice-9 string-fun) string-replace-substring) (object->string value) "#vu8(" "#u8("))

(define (answer form)
  (catch #t
    (lambda ()
      (call-with-values (lambda () (primitive-eval form))
        (lambda results (string-append "=" (string-join (map written results))))))
    (lambda _ "")))

(define source (open-input-file (getenv "ORACLE_FILE") #:encoding "UTF-8"))
(do ((form (read source) (read source))) ((eof-object? form))
  (set-current-module module)
  (for-each display (list (integer->char 31) (answer form) (integer->char 30))))
