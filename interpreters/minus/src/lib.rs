//! Scheme--, with val by value and def by name.
