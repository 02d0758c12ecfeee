//! The built-in procedures of lisplab.
