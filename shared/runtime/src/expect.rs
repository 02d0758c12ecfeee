//! Checked views of a built-in procedure's arguments.

use crate::{Error, ErrorKind, Result, Runtime, Symbol, Value};

impl Runtime {
    /// The error for getting `value` where `expected` is needed, as in "a pair".
    #[cold]
    pub fn type_error(&self, expected: &str, value: Value) -> Error {
        Error::new(ErrorKind::Type, format!("expected {expected}, but got {}", self.show(value)))
    }

    /// Both halves of a pair.
    #[inline]
    pub fn expect_pair(&self, value: Value) -> Result<(Value, Value)> {
        self.heap.as_pair(value).ok_or_else(|| self.type_error("a pair", value))
    }

    /// A symbol.
    #[inline]
    pub fn expect_symbol(&self, value: Value) -> Result<Symbol> {
        value.as_symbol().ok_or_else(|| self.type_error("a symbol", value))
    }

    /// The length of `value`, if it is a list: one that ends, and ends in the empty list.
    pub fn list_length(&self, value: Value) -> Option<usize> {
        // Brent's cycle test: `landmark` jumps ahead at each power of two.
        let (mut rest, mut landmark, mut length) = (value, value, 0_usize);
        while rest.is_pair() {
            rest = self.heap.cdr(rest);
            length += 1;
            if rest == landmark {
                return None;
            }
            if length.is_power_of_two() {
                landmark = rest;
            }
        }
        (rest == Value::NIL).then_some(length)
    }

    /// The length of a list.
    pub fn expect_length(&self, value: Value) -> Result<usize> {
        self.list_length(value).ok_or_else(|| self.type_error("a list", value))
    }

    /// The elements of a list.
    pub fn expect_list(&self, value: Value) -> Result<Vec<Value>> {
        let mut items = Vec::with_capacity(self.expect_length(value)?);
        items.extend(self.heap.items(value));
        Ok(items)
    }
}
