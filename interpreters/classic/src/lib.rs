//! Classic Lisp forms and names, and the dialects built on them.
