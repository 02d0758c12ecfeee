;dialects: lisp1

(list (bytevector)
      (make-bytevector 2 255)
      (bytevector-length #u8(1 2))
      (bytevector-u8-ref #u8(9 8) 1)
      (bytevector? #(1)))
;=> (#u8() #u8(255 255) 2 8 #f)
(bytevector 256)
;=> error: range
(list (bytevector-copy #u8(1 2 3) 1) (bytevector-append #u8(1) #u8() #u8(2)))
;=> (#u8(2 3) #u8(1 2))
(let ((bytes (bytevector 1 2 3 4)))
  (bytevector-copy! bytes 1 bytes 0 2)
  (bytevector-u8-set! bytes 3 0)
  bytes)
;=> #u8(1 1 2 0)
(list (string->utf8 "añ") (string->utf8 "añb" 1 2) (utf8->string #u8(97 195 177) 1))
;=> (#u8(97 195 177) #u8(195 177) "ñ")
