//! The procedures on complex numbers, as far as they stay on the real line.

use std::cmp::Ordering;
use std::f64::consts::PI;

use lisplab_runtime::{Error, ErrorKind, Primitive, Result, Runtime, Value};

use super::arithmetic::abs;
use super::{BINARY, UNARY, as_exact_as, checked, is_negative, sign};

pub(crate) static PRIMITIVES: &[Primitive] = &[
    Primitive::plain("make-rectangular", BINARY, real_only),
    Primitive::plain("make-polar", BINARY, |rt, args| match args[0] {
        Value::ZERO => checked(rt, args[1]).and(Ok(Value::ZERO)),
        _ => real_only(rt, args),
    }),
    Primitive::plain("real-part", UNARY, |rt, args| checked(rt, args[0])),
    Primitive::plain("imag-part", UNARY, |rt, args| checked(rt, args[0]).and(Ok(Value::ZERO))),
    Primitive::plain("magnitude", UNARY, abs),
    Primitive::plain("angle", UNARY, |rt, args| match rt.heap.as_float(args[0]) {
        Some(x) => Ok(rt.heap.float(0_f64.atan2(x))),
        None if is_negative(rt, args[0])? => Ok(rt.heap.float(PI)),
        None => Ok(Value::ZERO),
    }),
];

/// The error for `arguments` that have no real result.
#[cold]
pub(super) fn would_be_complex(rt: &Runtime, arguments: &[Value]) -> Error {
    let shown: Vec<String> = arguments.iter().map(|&each| rt.show(each)).collect();
    let message = format!(
        "the result for {} is not real, and complex numbers are left out of lisplab",
        shown.join(" and ")
    );
    Error::new(ErrorKind::Range, message)
}

/// The first argument, provided that the second, an imaginary part or an angle, is zero.
fn real_only(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let real = checked(rt, args[0])?;
    match sign(rt, args[1])? {
        Some(Ordering::Equal) => as_exact_as(rt, args, real),
        _ => Err(would_be_complex(rt, args)),
    }
}
