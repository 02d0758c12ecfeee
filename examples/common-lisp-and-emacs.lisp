;; One text that is both Common Lisp and Emacs Lisp, and means something else in each.
;dialects: cl-core elisp-core

(defun tell-secret () (if (boundp 'secret) secret 'unknown))
(defun keep-secret (secret) (tell-secret))

;; Without lexical-binding, every parameter of an Emacs function is visible to those it calls.
(keep-secret 'swordfish)
;=> unknown
;=> [elisp-core] swordfish

(/ 9 6)
;=> 3/2
;=> [elisp-core] 1
