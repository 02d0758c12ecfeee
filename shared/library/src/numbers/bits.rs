//! Exact integers as strings of bits, in two's complement with the sign repeated for ever.

use dashu_base::{BitTest, Sign, UnsignedAbs};
use dashu_int::IBig;
use lisplab_runtime::{Arity, Primitive, Result, Runtime, Value};

use super::{BINARY, UNARY, exact_integer};

const ALL_ONES: Value = Value::small(-1);

pub(crate) static PRIMITIVES: &[Primitive] = &[
    Primitive::plain("bitwise-and", Arity::at_least(0), |rt, args| {
        combine(rt, ALL_ONES, args, |a, b| a & b, |a, b| a & b)
    }),
    Primitive::plain("bitwise-or", Arity::at_least(0), or),
    Primitive::plain("bitwise-ior", Arity::at_least(0), or),
    Primitive::plain("bitwise-xor", Arity::at_least(0), |rt, args| xor(rt, Value::ZERO, args)),
    Primitive::plain("bitwise-not", UNARY, |rt, args| xor(rt, ALL_ONES, args)),
    Primitive::plain("arithmetic-shift", BINARY, shift),
];

fn or(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    combine(rt, Value::ZERO, args, |a, b| a | b, |a, b| a | b)
}

fn xor(rt: &mut Runtime, start: Value, args: &[Value]) -> Result<Value> {
    combine(rt, start, args, |a, b| a ^ b, |a, b| a ^ b)
}

#[inline(always)]
fn combine(
    rt: &mut Runtime,
    start: Value,
    args: &[Value],
    on_small: fn(i64, i64) -> i64,
    on_big: fn(&IBig, &IBig) -> IBig,
) -> Result<Value> {
    args.iter().try_fold(start, |a, &b| {
        if let Some((a, b)) = a.doubled_fixnums(b) {
            return Ok(Value::from_doubled(on_small(a, b)));
        }
        let (a, b) = (exact_integer(rt, a)?, exact_integer(rt, b)?);
        rt.reserve_bits(a.bit_len().max(b.bit_len()))?;
        let result = on_big(&a, &b);
        Ok(rt.big_integer(result))
    })
}

/// Multiplies by a power of two, and rounds down if the power is negative.
fn shift(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    match args[0].as_fixnum().zip(args[1].as_fixnum()) {
        Some((n, left @ 0..64)) if (n << left) >> left == n => return Ok(rt.integer(n << left)),
        Some((n, left @ ..0)) => return Ok(rt.integer(n >> (-left).min(63))),
        _ => {}
    }
    let (n, left) = (exact_integer(rt, args[0])?, exact_integer(rt, args[1])?);
    let distance = usize::try_from((&*left).unsigned_abs()).unwrap_or(usize::MAX);
    let shifted = if left.sign() == Sign::Negative || n.is_zero() {
        &*n >> distance.min(n.bit_len() + 1)
    } else {
        rt.reserve_bits(n.bit_len().saturating_add(distance))?;
        &*n << distance
    };
    Ok(rt.big_integer(shifted))
}
