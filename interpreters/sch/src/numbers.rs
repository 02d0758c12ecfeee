//! 32-bit integers and doubles. An integer that leaves its range becomes a double.

use std::cmp::Ordering;

use lisplab_library::subset::compute;
use lisplab_runtime::{Arity, Primitive, Result, Runtime, Value, division_by_zero};

use crate::notation::double;

pub(crate) const FROM_THE_LIBRARY: &str =
    "= < > <= >= modulo remainder zero? positive? negative? odd? even? number? string->number";

const UNARY: Arity = Arity::exactly(1);
const ONE: Value = Value::small(1);

pub(crate) static OWN: &[Primitive] = &[
    Primitive::plain("+", Arity::at_least(0), |rt, args| fold(rt, Value::ZERO, args, Runtime::add)),
    Primitive::plain("*", Arity::at_least(0), |rt, args| fold(rt, ONE, args, Runtime::multiply)),
    Primitive::plain("-", Arity::at_least(1), |rt, args| match args {
        [_] => negate(rt, args),
        _ => fold(rt, args[0], &args[1..], Runtime::subtract),
    }),
    Primitive::plain("/", Arity::at_least(1), |rt, args| match args {
        [_] => fold(rt, ONE, args, divide),
        _ => fold(rt, args[0], &args[1..], divide),
    }),
    Primitive::plain("neg", UNARY, negate),
    Primitive::plain("abs", UNARY, |rt, args| {
        if rt.expect_float(args[0])?.is_sign_negative() { negate(rt, args) } else { Ok(args[0]) }
    }),
    Primitive::plain("max", Arity::at_least(0), |rt, args| extreme(rt, args, Ordering::Greater)),
    Primitive::plain("min", Arity::at_least(0), |rt, args| extreme(rt, args, Ordering::Less)),
    Primitive::plain("!=", Arity::at_least(2), |rt, args| {
        compute("=", rt, args).map(|equal| rt.boolean(!rt.is_true(equal)))
    }),
    Primitive::plain("<=>", Arity::exactly(2), |rt, args| {
        Ok(Value::small(rt.compare_numbers(args[0], args[1])?.map_or(0, |order| order as i32)))
    }),
    Primitive::plain("integer?", UNARY, |rt, args| Ok(rt.boolean(args[0].as_fixnum().is_some()))),
    Primitive::plain("isinf?", UNARY, |rt, args| {
        let x = rt.expect_float(args[0])?;
        Ok(if x.is_infinite() { Value::small(x.signum() as i32) } else { Value::FALSE })
    }),
    Primitive::plain("isnan?", UNARY, |rt, args| {
        Ok(if rt.expect_float(args[0])?.is_nan() { ONE } else { Value::FALSE })
    }),
    Primitive::plain("sin", UNARY, |rt, args| on_double(rt, args, f64::sin)),
    Primitive::plain("cos", UNARY, |rt, args| on_double(rt, args, f64::cos)),
    Primitive::plain("tan", UNARY, |rt, args| on_double(rt, args, f64::tan)),
    Primitive::plain("asin", UNARY, |rt, args| on_double(rt, args, f64::asin)),
    Primitive::plain("acos", UNARY, |rt, args| on_double(rt, args, f64::acos)),
    Primitive::plain("atan", Arity::between(1, 2), |rt, args| match args.get(1) {
        None => on_double(rt, args, f64::atan),
        Some(&x) => rt.expect_float(x).and_then(|x| on_double(rt, args, |y| y.atan2(x))),
    }),
    Primitive::plain("exp", UNARY, |rt, args| on_double(rt, args, f64::exp)),
    Primitive::plain("log", UNARY, |rt, args| on_double(rt, args, f64::ln)),
    Primitive::plain("sqrt", UNARY, |rt, args| on_double(rt, args, f64::sqrt)),
    Primitive::plain("number->string", Arity::between(1, 2), number_to_string),
];

/// `number` itself, or the nearest double if it is an integer of more than 32 bits.
#[inline]
fn narrow(rt: &mut Runtime, number: Value) -> Result<Value> {
    let fits = number.as_fixnum().is_some_and(|n| i32::try_from(n).is_ok());
    if fits || number.as_unboxed_float().is_some() {
        return Ok(number);
    }
    on_double(rt, &[number], |x| x)
}

#[inline]
fn fold(
    rt: &mut Runtime,
    first: Value,
    others: &[Value],
    combine: impl Fn(&mut Runtime, Value, Value) -> Result<Value>,
) -> Result<Value> {
    others.iter().try_fold(first, |a, &b| combine(rt, a, b).and_then(|result| narrow(rt, result)))
}

fn negate(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    rt.negate(args[0]).and_then(|result| narrow(rt, result))
}

fn divide(rt: &mut Runtime, a: Value, b: Value) -> Result<Value> {
    match a.as_fixnum().zip(b.as_fixnum()) {
        Some((_, 0)) => Err(division_by_zero()),
        Some((a, b)) => Ok(rt.integer(a / b)),
        None => {
            let quotient = rt.expect_float(a)? / rt.expect_float(b)?;
            Ok(rt.heap.float(quotient))
        }
    }
}

/// The first argument that lies furthest in `direction`, as it was passed.
fn extreme(rt: &mut Runtime, args: &[Value], direction: Ordering) -> Result<Value> {
    let mut best = rt.heap.float(f64::NEG_INFINITY * f64::from(direction as i8));
    for &next in args {
        if rt.compare_numbers(next, best)? == Some(direction) {
            best = next;
        }
    }
    Ok(best)
}

fn on_double(rt: &mut Runtime, args: &[Value], function: impl Fn(f64) -> f64) -> Result<Value> {
    let x = rt.expect_float(args[0])?;
    Ok(rt.heap.float(function(x)))
}

fn number_to_string(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let is_decimal = args.get(1).is_none_or(|&radix| radix == Value::small(10));
    match rt.heap.as_float(args[0]).map(double) {
        Some(text) if is_decimal => Ok(rt.heap.string(&text)),
        _ => compute("number->string", rt, args),
    }
}
