//! The numeric tower: small integers, big integers, ratios and floats.
//!
//! An exact number always has the smallest representation that holds it, so a big integer is
//! never small, a ratio is never whole, and equal numbers are stored alike.

mod arithmetic;
mod compare;
mod size;
mod text;

use std::borrow::Cow;

use dashu_base::BitTest;
use dashu_int::IBig;
use dashu_ratio::RBig;
use lisplab_reader::Numeral;

pub use arithmetic::division_by_zero;

use crate::{Object, Result, Runtime, Value};

/// A view of a value that is a number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number<'a> {
    /// An integer of at most 63 bits.
    Fixnum(i64),
    /// Any other integer.
    Big(&'a IBig),
    /// A fraction that is not whole.
    Ratio(&'a RBig),
    /// An inexact number.
    Float(f64),
}

impl<'a> Number<'a> {
    /// Whether this is anything but a float.
    #[inline]
    pub fn is_exact(self) -> bool {
        !matches!(self, Number::Float(_))
    }

    /// The nearest float.
    #[inline]
    pub fn to_float(self) -> f64 {
        match self {
            Number::Fixnum(n) => n as f64,
            Number::Big(n) => n.to_f64().value(),
            Number::Ratio(ratio) => ratio.to_f64().value(),
            Number::Float(x) => x,
        }
    }

    /// The integer, if this is an exact one.
    #[inline]
    pub fn to_integer(self) -> Option<Cow<'a, IBig>> {
        match self {
            Number::Fixnum(n) => Some(Cow::Owned(n.into())),
            Number::Big(n) => Some(Cow::Borrowed(n)),
            Number::Ratio(_) | Number::Float(_) => None,
        }
    }

    /// The exact value, unless this is an infinity or NaN.
    pub fn to_ratio(self) -> Option<Cow<'a, RBig>> {
        match self {
            Number::Fixnum(n) => Some(Cow::Owned(n.into())),
            Number::Big(n) => Some(Cow::Owned(n.clone().into())),
            Number::Ratio(ratio) => Some(Cow::Borrowed(ratio)),
            Number::Float(x) => RBig::try_from(x).ok().map(Cow::Owned),
        }
    }

    /// How many bits an integer or a float takes, or the longer part of a ratio.
    #[inline]
    pub fn bits(self) -> usize {
        match self {
            Number::Fixnum(n) => n.unsigned_abs().bit_len(),
            Number::Big(n) => n.bit_len(),
            Number::Ratio(ratio) => ratio.numerator().bit_len().max(ratio.denominator().bit_len()),
            Number::Float(_) => 64,
        }
    }
}

impl Runtime {
    /// The value of a literal.
    pub fn number(&mut self, numeral: &Numeral) -> Value {
        match numeral {
            Numeral::Small(n) => self.integer(*n),
            Numeral::Big(n) => self.big_integer(n.clone()),
            Numeral::Ratio(ratio) => self.ratio(ratio.clone()),
            Numeral::Float(x) => self.heap.float(*x),
        }
    }

    /// An exact integer.
    #[inline]
    pub fn integer(&mut self, n: i64) -> Value {
        Value::fixnum(n).unwrap_or_else(|| self.big_integer(n.into()))
    }

    /// An exact integer of any size.
    pub fn big_integer(&mut self, n: IBig) -> Value {
        let small = i64::try_from(&n).ok().and_then(Value::fixnum);
        small.unwrap_or_else(|| self.heap.add(Object::BigInteger(n)))
    }

    /// An exact number, whole or not.
    pub fn ratio(&mut self, ratio: RBig) -> Value {
        if ratio.is_int() {
            self.big_integer(ratio.into_parts().0)
        } else {
            // Keeping a fraction in lowest terms takes divisions, which are slow.
            self.meter.count_work(8 * ratio.denominator().as_words().len());
            self.heap.add(Object::Ratio(ratio))
        }
    }

    /// The number, if `value` is one.
    #[inline]
    pub fn as_number(&self, value: Value) -> Option<Number<'_>> {
        if let Some(n) = value.as_fixnum() {
            return Some(Number::Fixnum(n));
        }
        if let Some(x) = value.as_unboxed_float() {
            return Some(Number::Float(x));
        }
        match self.heap.object(value)? {
            Object::Float(x) => Some(Number::Float(*x)),
            Object::BigInteger(n) => Some(Number::Big(n)),
            Object::Ratio(ratio) => Some(Number::Ratio(ratio)),
            _ => None,
        }
    }

    /// A number.
    #[inline]
    pub fn expect_number(&self, value: Value) -> Result<Number<'_>> {
        self.as_number(value).ok_or_else(|| self.type_error("a number", value))
    }

    /// Any number, as the nearest float.
    #[inline]
    pub fn expect_float(&self, value: Value) -> Result<f64> {
        self.expect_number(value).map(Number::to_float)
    }
}

/// Both floats, if both values are unboxed ones.
#[inline(always)]
fn unboxed_floats(a: Value, b: Value) -> Option<(f64, f64)> {
    a.as_unboxed_float().zip(b.as_unboxed_float())
}
