;; One macro that binds a variable around its operand, and one that refers to a global.

(prelude 1 (define-syntax around (syntax-rules () ((_ e) (let ((?a <digit>)) e)))))
(prelude 1 (define-syntax peek (syntax-rules () ((_) ?a))))

(value 10 (around <same>))
(number 4 (peek))
(value 1 (let-syntax ((around (syntax-rules () ((_ e) (begin ?a e))))) <same>))
