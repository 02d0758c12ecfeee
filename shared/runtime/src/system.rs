//! The world outside the program.

/// The standard streams and the files that a run may use.
#[derive(Default)]
pub struct System {}
