//! Lisp2: functions have a namespace of their own.
