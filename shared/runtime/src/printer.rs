//! The printer.

use crate::{Runtime, Value};

/// How a dialect spells values.
#[derive(Clone, Copy, Default)]
pub struct Notation {}

impl Runtime {
    /// The written form of `value`, cut short enough for a message.
    pub fn show(&self, value: Value) -> String {
        format!("{value:?}")
    }
}
