;dialects: sch sch:scope=dynamic sch:scope=dynamic:binding=rack

(define (show) x)
;=> show
(define x 'global)
;=> x
(let ((x 'caller)) (show))
;=> global
;=> [sch:scope=dynamic sch:scope=dynamic:binding=rack] caller
(force (let ((x 'maker)) (delay x)))
;=> maker
;=> [sch:scope=dynamic sch:scope=dynamic:binding=rack] global
