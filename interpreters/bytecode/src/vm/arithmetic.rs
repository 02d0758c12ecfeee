//! The common cases of arithmetic: small integers and unboxed floats. `None` leaves it to the library.

use lisplab_runtime::Value;

/// A float, or an integer that is exactly one. Zero is left out: with it the exactness of a sum
/// or a product is the library's to decide.
#[inline(always)]
fn float(value: Value) -> Option<f64> {
    value.as_unboxed_float().or_else(|| {
        let small = i32::try_from(value.as_fixnum()?).ok()?;
        (small != 0).then_some(f64::from(small))
    })
}

#[inline(always)]
fn combine(
    a: Value,
    b: Value,
    doubled: impl Fn(i64, i64) -> Option<i64>,
    floats: impl Fn(f64, f64) -> f64,
) -> Option<Value> {
    match a.doubled_fixnums(b) {
        Some((a, b)) => doubled(a, b).map(Value::from_doubled),
        None => {
            // Keeps the integer case in a straight line.
            std::hint::cold_path();
            Value::unboxed_float(floats(float(a)?, float(b)?))
        }
    }
}

#[inline(always)]
pub(super) fn add(a: Value, b: Value) -> Option<Value> {
    combine(a, b, i64::checked_add, |a, b| a + b)
}

#[inline(always)]
pub(super) fn subtract(a: Value, b: Value) -> Option<Value> {
    combine(a, b, i64::checked_sub, |a, b| a - b)
}

#[inline(always)]
pub(super) fn multiply(a: Value, b: Value) -> Option<Value> {
    combine(a, b, |a, b| a.checked_mul(b >> 1), |a, b| a * b)
}

#[inline(always)]
pub(super) fn divide(a: Value, b: Value) -> Option<Value> {
    combine(a, b, |a, b| (a.checked_rem(b)? == 0).then(|| a / b)?.checked_mul(2), |a, b| a / b)
}

#[inline(always)]
pub(super) fn quotient(a: Value, b: Value) -> Option<Value> {
    let (a, b) = a.doubled_fixnums(b)?;
    Value::fixnum(a.checked_div(b)?)
}

#[inline(always)]
pub(super) fn remainder(a: Value, b: Value) -> Option<Value> {
    let (a, b) = a.doubled_fixnums(b)?;
    a.checked_rem(b).map(Value::from_doubled)
}

#[inline(always)]
pub(super) fn modulo(a: Value, b: Value) -> Option<Value> {
    let (a, b) = a.doubled_fixnums(b).filter(|&(_, b)| b > 0)?;
    Some(Value::from_doubled(a.rem_euclid(b)))
}

#[inline(always)]
pub(super) fn absolute(a: Value) -> Option<Value> {
    match a.as_fixnum() {
        Some(n) => Value::fixnum(n.abs()),
        None => Value::unboxed_float(a.as_unboxed_float()?.abs()),
    }
}

/// The two as floats that compare as they do, when they are not both small integers.
#[inline(always)]
pub(super) fn comparable(a: Value, b: Value) -> Option<(f64, f64)> {
    let exact = |value: Value| {
        value.as_unboxed_float().or_else(|| i32::try_from(value.as_fixnum()?).ok().map(f64::from))
    };
    Some((exact(a)?, exact(b)?))
}
