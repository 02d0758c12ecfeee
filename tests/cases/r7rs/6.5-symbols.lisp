;dialects: lisp1

(list (symbol? 'a) (symbol? "a") (symbol? '()) (symbol->string 'MixedCase) (symbol=? 'a 'a 'b))
;=> (#t #f #f "MixedCase" #f)
(list (string->symbol "two words") (string->symbol "") (string->symbol "12") '|a\x41;|)
;=> (|two words| || |12| aA)
(map symbol? '(+ - ... ->x +a .b))
;=> (#t #t #t #t #t #t)
(symbol->string "a")
;=> error: type
