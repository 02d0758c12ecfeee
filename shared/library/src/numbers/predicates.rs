//! Comparisons, and the questions that can be asked of a number.

use std::cmp::Ordering;

use dashu_base::BitTest;
use lisplab_runtime::{Arity, Number, Primitive, Result, Runtime, Value};

use super::{UNARY, checked, is_negative, sign, whole};

const CHAIN: Arity = Arity::at_least(1);

pub(crate) static PRIMITIVES: &[Primitive] = &[
    Primitive::plain("=", CHAIN, |rt, args| in_order(rt, args, Ordering::is_eq)),
    Primitive::plain("<", CHAIN, |rt, args| in_order(rt, args, Ordering::is_lt)),
    Primitive::plain(">", CHAIN, |rt, args| in_order(rt, args, Ordering::is_gt)),
    Primitive::plain("<=", CHAIN, |rt, args| in_order(rt, args, Ordering::is_le)),
    Primitive::plain(">=", CHAIN, |rt, args| in_order(rt, args, Ordering::is_ge)),
    Primitive::plain("zero?", UNARY, |rt, args| has_sign(rt, args[0], Ordering::Equal)),
    Primitive::plain("positive?", UNARY, |rt, args| has_sign(rt, args[0], Ordering::Greater)),
    Primitive::plain("negative?", UNARY, |rt, args| has_sign(rt, args[0], Ordering::Less)),
    Primitive::plain("odd?", UNARY, |rt, args| Ok(rt.boolean(is_odd(rt, args[0])?))),
    Primitive::plain("even?", UNARY, |rt, args| Ok(rt.boolean(!is_odd(rt, args[0])?))),
    // These take any value.
    Primitive::plain("number?", UNARY, is_number),
    Primitive::plain("complex?", UNARY, is_number),
    Primitive::plain("real?", UNARY, is_number),
    Primitive::plain("rational?", UNARY, |rt, args| is_number_that(rt, args[0], is_finite)),
    Primitive::plain("integer?", UNARY, |rt, args| is_number_that(rt, args[0], is_whole)),
    Primitive::plain("exact-integer?", UNARY, |rt, args| {
        is_number_that(rt, args[0], is_exact_integer)
    }),
    Primitive::plain("exact-rational?", UNARY, |rt, args| {
        is_number_that(rt, args[0], |n| n.is_exact())
    }),
    Primitive::plain("exact-nonnegative-integer?", UNARY, |rt, args| {
        let is_integer = rt.as_number(args[0]).is_some_and(is_exact_integer);
        Ok(rt.boolean(is_integer && !is_negative(rt, args[0])?))
    }),
    // These take only numbers.
    Primitive::plain("exact?", UNARY, |rt, args| ask(rt, args[0], |n| n.is_exact())),
    Primitive::plain("inexact?", UNARY, |rt, args| ask(rt, args[0], |n| !n.is_exact())),
    Primitive::plain("finite?", UNARY, |rt, args| ask(rt, args[0], is_finite)),
    Primitive::plain("infinite?", UNARY, |rt, args| {
        ask(rt, args[0], |n| matches!(n, Number::Float(x) if x.is_infinite()))
    }),
    Primitive::plain("nan?", UNARY, |rt, args| {
        ask(rt, args[0], |n| matches!(n, Number::Float(x) if x.is_nan()))
    }),
];

/// Whether each neighbouring pair `holds`. Every argument is checked, even once the answer is known.
#[inline(always)]
fn in_order(rt: &Runtime, args: &[Value], holds: impl Fn(Ordering) -> bool) -> Result<Value> {
    if let [a, b] = *args {
        return Ok(rt.boolean(rt.compare_numbers(a, b)?.is_some_and(holds)));
    }
    checked(rt, args[0])?;
    let mut all_hold = true;
    for pair in args.windows(2) {
        all_hold &= rt.compare_numbers(pair[0], pair[1])?.is_some_and(&holds);
    }
    Ok(rt.boolean(all_hold))
}

#[inline(always)]
fn has_sign(rt: &Runtime, value: Value, wanted: Ordering) -> Result<Value> {
    Ok(rt.boolean(sign(rt, value)? == Some(wanted)))
}

#[inline]
pub(super) fn is_odd(rt: &Runtime, value: Value) -> Result<bool> {
    match value.as_fixnum() {
        Some(n) => Ok(n & 1 == 1),
        None => Ok(whole(rt, value)?.bit(0)),
    }
}

fn is_number(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    Ok(rt.boolean(args[0].is_number()))
}

#[inline]
fn is_number_that(rt: &Runtime, value: Value, test: fn(Number<'_>) -> bool) -> Result<Value> {
    Ok(rt.boolean(rt.as_number(value).is_some_and(test)))
}

#[inline]
fn ask(rt: &Runtime, value: Value, test: fn(Number<'_>) -> bool) -> Result<Value> {
    Ok(rt.boolean(test(rt.expect_number(value)?)))
}

fn is_finite(number: Number<'_>) -> bool {
    number.is_exact() || number.to_float().is_finite()
}

fn is_exact_integer(number: Number<'_>) -> bool {
    matches!(number, Number::Fixnum(_) | Number::Big(_))
}

fn is_whole(number: Number<'_>) -> bool {
    is_exact_integer(number) || matches!(number, Number::Float(x) if x.fract() == 0.0)
}
