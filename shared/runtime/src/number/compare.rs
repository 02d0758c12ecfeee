//! Order and equivalence of numbers.

use std::cmp::Ordering;

use super::{Number, unboxed_floats};
use crate::{Result, Runtime, Value};

/// Every integer up to this magnitude is a float too.
const LARGEST_SAFE_INTEGER: u64 = 1 << f64::MANTISSA_DIGITS;

impl Runtime {
    /// How `a` stands to `b`, or `None` if either is NaN.
    ///
    /// A float is compared with an exact number by its exact value, which keeps `=` transitive.
    #[inline]
    pub fn compare_numbers(&self, a: Value, b: Value) -> Result<Option<Ordering>> {
        if let Some((a, b)) = a.doubled_fixnums(b) {
            return Ok(Some(a.cmp(&b)));
        }
        match unboxed_floats(a, b) {
            Some((x, y)) => Ok(x.partial_cmp(&y)),
            None => self.compare_any(a, b),
        }
    }

    #[inline(never)]
    fn compare_any(&self, a: Value, b: Value) -> Result<Option<Ordering>> {
        let (a, b) = (self.expect_number(a)?, self.expect_number(b)?);
        if let (Some(x), Some(y)) = (lossless_float(a), lossless_float(b)) {
            return Ok(x.partial_cmp(&y));
        }
        if let (Some(a), Some(b)) = (a.to_integer(), b.to_integer()) {
            return Ok(Some(a.cmp(&b)));
        }
        self.check_clock_before(a.bits().max(b.bits()))?;
        Ok(match (a.to_ratio(), b.to_ratio()) {
            (Some(a), Some(b)) => Some(a.cmp(&b)),
            // An infinity or NaN stands to every exact number as it does to zero.
            (None, _) => a.to_float().partial_cmp(&0.0),
            (_, None) => 0.0.partial_cmp(&b.to_float()),
        })
    }

    /// Whether both are numbers, and the same one: 1 is not 1.0, nor 0.0 -0.0, but NaN is NaN.
    #[inline]
    pub fn numbers_eqv(&self, a: Value, b: Value) -> bool {
        match (self.as_number(a), self.as_number(b)) {
            (Some(Number::Float(x)), Some(Number::Float(y))) => {
                x.to_bits() == y.to_bits() || x.is_nan() && y.is_nan()
            }
            (Some(a), Some(b)) => a == b,
            _ => false,
        }
    }
}

fn lossless_float(number: Number<'_>) -> Option<f64> {
    match number {
        Number::Fixnum(n) if n.unsigned_abs() <= LARGEST_SAFE_INTEGER => Some(n as f64),
        Number::Float(x) => Some(x),
        _ => None,
    }
}
