//! Rack binding: every symbol owns a stack of values.
