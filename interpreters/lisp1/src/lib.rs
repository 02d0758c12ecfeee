//! Lisp1: functions and variables share one namespace.
