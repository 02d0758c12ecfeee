(import (scheme base))

((lambda (&rest x) (list &rest x)) 1 2)
;=> (1 2)
