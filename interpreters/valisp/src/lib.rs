//! Vaλisp, a dynamically scoped Lisp in which code stays data.
