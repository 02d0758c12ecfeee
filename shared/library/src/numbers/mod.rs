//! The procedures on numbers.
//!
//! A result is exact when the arguments are and the answer can be: `(sqrt 1/4)` is `1/2`. One float
//! among the arguments makes it inexact. Where the answer would be complex, there is an error.

pub(crate) mod arithmetic;
pub(crate) mod bits;
pub(crate) mod complex;
pub(crate) mod division;
pub(crate) mod exactness;
pub(crate) mod powers;
pub(crate) mod predicates;
pub(crate) mod random;
#[cfg(test)]
mod tests;
pub(crate) mod text;
pub(crate) mod trigonometry;

use std::borrow::Cow;
use std::cmp::Ordering;

use dashu_int::IBig;
use lisplab_runtime::{Arity, Error, ErrorKind, Number, Result, Runtime, Value};

const ONE: Value = Value::small(1);
const UNARY: Arity = Arity::exactly(1);
const BINARY: Arity = Arity::exactly(2);

/// The error for a number that is not among those `expected`.
#[cold]
fn range_error(rt: &Runtime, expected: &str, value: Value) -> Error {
    Error::new(ErrorKind::Range, format!("expected {expected}, but got {}", rt.show(value)))
}

/// `value` itself, once it is known to be a number.
#[inline]
fn checked(rt: &Runtime, value: Value) -> Result<Value> {
    rt.expect_number(value).map(|_| value)
}

/// How a number stands to zero, or `None` for NaN.
#[inline]
fn sign(rt: &Runtime, value: Value) -> Result<Option<Ordering>> {
    match value.as_unboxed_float() {
        Some(x) => Ok(x.partial_cmp(&0.0)),
        None => rt.compare_numbers(value, Value::ZERO),
    }
}

#[inline]
fn is_negative(rt: &Runtime, value: Value) -> Result<bool> {
    Ok(sign(rt, value)? == Some(Ordering::Less))
}

fn is_float(rt: &Runtime, value: Value) -> bool {
    rt.heap.as_float(value).is_some()
}

/// An exact integer.
fn exact_integer(rt: &Runtime, value: Value) -> Result<Cow<'_, IBig>> {
    let integer = rt.as_number(value).and_then(Number::to_integer);
    integer.ok_or_else(|| rt.type_error("an exact integer", value))
}

/// The value of any integer: 2.0 is one too.
fn whole(rt: &Runtime, value: Value) -> Result<Cow<'_, IBig>> {
    let integer = match rt.as_number(value) {
        Some(Number::Float(x)) if x.fract() == 0.0 => IBig::try_from(x).ok().map(Cow::Owned),
        number => number.and_then(Number::to_integer),
    };
    integer.ok_or_else(|| rt.type_error("an integer", value))
}

/// The number nearest to `value` among the floats.
#[inline]
fn inexact(rt: &mut Runtime, value: Value) -> Result<Value> {
    apply_to_float(rt, value, |x| x)
}

#[inline]
fn apply_to_float(rt: &mut Runtime, value: Value, f: impl Fn(f64) -> f64) -> Result<Value> {
    let x = rt.expect_float(value)?;
    Ok(rt.heap.float(f(x)))
}

/// `result`, made inexact if any of the `arguments` that it came from is.
#[inline]
fn as_exact_as(rt: &mut Runtime, arguments: &[Value], result: Value) -> Result<Value> {
    if arguments.iter().any(|&each| is_float(rt, each)) { inexact(rt, result) } else { Ok(result) }
}
