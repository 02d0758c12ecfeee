;; Evaluates each form of a file, and reports as systems.rs describes. Names print in lower case and
;; on one line, as in cl-core. The compiler is not used, since it drops a failing call whose value is unused.
(setf *print-case* :downcase
      *print-right-margin* 100000
      sb-ext:*evaluator-mode* :interpret)

(with-open-file (source (sb-ext:posix-getenv "ORACLE_FILE") :external-format :utf-8)
  (loop for form = (read source nil source)
        until (eq form source)
        do (let* ((output (make-string-output-stream))
                  (answer (handler-case (let ((*standard-output* output))
                                          (format nil "=~s" (eval form)))
                            (error () ""))))
             (format t "~a~a~a~a"
                     (get-output-stream-string output) (code-char 31) answer (code-char 30)))))
