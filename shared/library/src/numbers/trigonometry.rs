//! Sines, cosines, tangents and their inverses, in radians.

use lisplab_runtime::{Arity, Primitive, Result, Runtime, Value};

use super::complex::would_be_complex;
use super::{ONE, UNARY, apply_to_float};

const ZERO: Value = Value::ZERO;

pub(crate) static PRIMITIVES: &[Primitive] = &[
    Primitive::plain("sin", UNARY, |rt, args| apply(rt, args[0], f64::sin, (ZERO, ZERO))),
    Primitive::plain("cos", UNARY, |rt, args| apply(rt, args[0], f64::cos, (ZERO, ONE))),
    Primitive::plain("tan", UNARY, |rt, args| apply(rt, args[0], f64::tan, (ZERO, ZERO))),
    Primitive::plain("asin", UNARY, |rt, args| {
        check_within_one(rt, args[0])?;
        apply(rt, args[0], f64::asin, (ZERO, ZERO))
    }),
    Primitive::plain("acos", UNARY, |rt, args| {
        check_within_one(rt, args[0])?;
        apply(rt, args[0], f64::acos, (ONE, ZERO))
    }),
    Primitive::plain("atan", Arity::between(1, 2), |rt, args| match *args {
        [y, x] => {
            let angle = rt.expect_float(y)?.atan2(rt.expect_float(x)?);
            Ok(rt.heap.float(angle))
        }
        _ => apply(rt, args[0], f64::atan, (ZERO, ZERO)),
    }),
];

/// Each of these functions has an exact result for just one exact argument: its `exact_point`.
#[inline]
fn apply(
    rt: &mut Runtime,
    value: Value,
    function: fn(f64) -> f64,
    exact_point: (Value, Value),
) -> Result<Value> {
    if value == exact_point.0 { Ok(exact_point.1) } else { apply_to_float(rt, value, function) }
}

fn check_within_one(rt: &Runtime, value: Value) -> Result<()> {
    if rt.expect_float(value)?.abs() > 1.0 { Err(would_be_complex(rt, &[value])) } else { Ok(()) }
}
