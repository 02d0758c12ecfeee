//! The expander of lisplab: derived forms, syntax-rules and define-macro.
