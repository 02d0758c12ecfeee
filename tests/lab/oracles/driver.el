;; Evaluates each form of a file without lexical binding, and reports as systems.rs describes.
(require 'cl-lib)
(require 'seq)
(require 'subr-x)

(dolist (driver-form (with-temp-buffer
                       (insert-file-contents (getenv "ORACLE_FILE"))
                       (read (concat "(" (buffer-string) "\n)"))))
  (princ (format "\037%s\036"
                 (condition-case nil (format "=%S" (eval driver-form nil)) (error "")))))
