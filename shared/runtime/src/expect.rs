//! Checked views of a built-in procedure's arguments.

use std::ops::Range;

use crate::{Error, ErrorKind, Kind, Object, Result, Runtime, Symbol, Value};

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

    /// A character.
    #[inline]
    pub fn expect_character(&self, value: Value) -> Result<char> {
        value.as_character().ok_or_else(|| self.type_error("a character", value))
    }

    /// The characters of a string.
    #[inline]
    pub fn expect_string(&self, value: Value) -> Result<&[char]> {
        self.heap.as_string(value).ok_or_else(|| self.type_error("a string", value))
    }

    /// A copy of a string, as Rust text.
    pub fn expect_text(&self, value: Value) -> Result<String> {
        Ok(self.expect_string(value)?.iter().collect())
    }

    /// The elements of a vector.
    #[inline]
    pub fn expect_vector(&self, value: Value) -> Result<&[Value]> {
        if value.is(Kind::Vector) {
            Ok(self.heap.fields(value))
        } else {
            Err(self.type_error("a vector", value))
        }
    }

    /// The bytes of a bytevector.
    #[inline]
    pub fn expect_bytevector(&self, value: Value) -> Result<&[u8]> {
        match self.heap.object(value) {
            Some(Object::Bytevector(bytes)) => Ok(bytes),
            _ => Err(self.type_error("a bytevector", value)),
        }
    }

    /// An exact integer from 0 to 255.
    #[inline]
    pub fn expect_byte(&self, value: Value) -> Result<u8> {
        let byte = value.as_fixnum().and_then(|n| u8::try_from(n).ok());
        byte.ok_or_else(|| self.integer_error("a byte, from 0 to 255", value))
    }

    /// An exact integer that is not negative. One too large for a word counts as the largest.
    #[inline]
    pub fn expect_count(&self, value: Value) -> Result<usize> {
        match (value.as_fixnum(), self.heap.object(value)) {
            (Some(n @ 0..), _) => Ok(usize::try_from(n).unwrap_or(usize::MAX)),
            (_, Some(Object::BigInteger(n))) if *n > 0.into() => Ok(usize::MAX),
            _ => Err(self.integer_error("an exact integer, 0 or more", value)),
        }
    }

    /// How many elements of `bytes_each` to make, if the memory limit allows them.
    pub fn expect_size(&self, value: Value, bytes_each: usize) -> Result<usize> {
        // Being too large is the worse fault of `1e12`.
        if let Some(size) = self.heap.as_float(value) {
            self.reserve((size as usize).saturating_mul(bytes_each))?;
        }
        let size = self.expect_count(value)?;
        self.reserve(size.saturating_mul(bytes_each))?;
        Ok(size)
    }

    /// The position of an element in something that has `length` of them.
    #[inline]
    pub fn expect_index(&self, value: Value, length: usize) -> Result<usize> {
        match value.as_fixnum() {
            Some(index) if (index as u64) < length as u64 => Ok(index as usize),
            _ => Err(self.index_error(value, length)),
        }
    }

    /// The part of `0..length` that an optional start and an optional end, in `bounds`, select.
    #[inline]
    pub fn expect_range(&self, bounds: &[Value], length: usize) -> Result<Range<usize>> {
        let bound = |position: usize, least: usize, default: usize| {
            let Some(&value) = bounds.get(position) else { return Ok(default) };
            let bound = value.as_fixnum().and_then(|n| usize::try_from(n).ok());
            bound.filter(|bound| (least..=length).contains(bound)).ok_or_else(|| {
                let what = ["a start", "an end"][position];
                self.integer_error(&format!("{what} from {least} to {length}"), value)
            })
        };
        let start = bound(0, 0, 0)?;
        Ok(start..bound(1, start, length)?)
    }

    /// The error for a `value` that is no index into `length` elements.
    #[cold]
    pub fn index_error(&self, value: Value, length: usize) -> Error {
        if !is_exact_integer(value) {
            return self.type_error("an exact integer as index", value);
        }
        let valid = match length {
            0 => "there are no elements".to_owned(),
            1 => "the only index is 0".to_owned(),
            _ => format!("the indices are 0 to {}", length - 1),
        };
        Error::new(ErrorKind::Range, format!("index {} is out of range: {valid}", self.show(value)))
    }

    /// A `range` error if `value` is an exact integer but not the `expected` one, else a `type` error.
    #[cold]
    pub fn integer_error(&self, expected: &str, value: Value) -> Error {
        let mut error = self.type_error(expected, value);
        if is_exact_integer(value) {
            error.kind = ErrorKind::Range;
        }
        error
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
        self.meter.count_work(length);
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

fn is_exact_integer(value: Value) -> bool {
    value.as_fixnum().is_some() || value.is(Kind::BigInteger)
}
