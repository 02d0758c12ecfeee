//! Division of integers, and their common divisors and multiples.

use dashu_base::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::IBig;
use lisplab_runtime::{Arity, Kind, Number, Primitive, Result, Runtime, Value, division_by_zero};

use self::Rounding::{Floor, Truncate};
use super::{BINARY, ONE, as_exact_as, whole};

pub(crate) static PRIMITIVES: &[Primitive] = &[
    Primitive::plain("quotient", BINARY, |rt, args| quotient(rt, args, Truncate)),
    Primitive::plain("remainder", BINARY, |rt, args| remainder(rt, args, Truncate)),
    Primitive::plain("modulo", BINARY, |rt, args| remainder(rt, args, Floor)),
    Primitive::plain("truncate-quotient", BINARY, |rt, args| quotient(rt, args, Truncate)),
    Primitive::plain("truncate-remainder", BINARY, |rt, args| remainder(rt, args, Truncate)),
    Primitive::plain("truncate/", BINARY, |rt, args| both(rt, args, Truncate)),
    Primitive::plain("floor-quotient", BINARY, |rt, args| quotient(rt, args, Floor)),
    Primitive::plain("floor-remainder", BINARY, |rt, args| remainder(rt, args, Floor)),
    Primitive::plain("floor/", BINARY, |rt, args| both(rt, args, Floor)),
    Primitive::plain("gcd", Arity::at_least(0), |rt, args| {
        let result = args.iter().try_fold(Value::ZERO, |a, &b| gcd(rt, a, b))?;
        as_exact_as(rt, args, result)
    }),
    Primitive::plain("lcm", Arity::at_least(0), |rt, args| {
        let result = args.iter().try_fold(ONE, |a, &b| lcm(rt, a, b))?;
        as_exact_as(rt, args, result)
    }),
];

/// Which way a quotient is rounded.
#[derive(Clone, Copy, PartialEq)]
enum Rounding {
    /// Towards zero: the remainder has the sign of the dividend.
    Truncate,
    /// Downwards: the remainder has the sign of the divisor.
    Floor,
}

impl Rounding {
    /// The quotient and the remainder of two fixnums. `b` is not zero.
    #[inline(always)]
    fn divide_small(self, a: i64, b: i64) -> (i64, i64) {
        let (quotient, remainder) = (a / b, a % b);
        if self == Floor && remainder != 0 && (remainder < 0) != (b < 0) {
            (quotient - 1, remainder + b)
        } else {
            (quotient, remainder)
        }
    }

    /// The quotient and the remainder of any two integers.
    fn divide(self, rt: &Runtime, args: &[Value]) -> Result<(IBig, IBig)> {
        let (a, b) = (whole(rt, args[0])?, whole(rt, args[1])?);
        if b.is_zero() {
            return Err(division_by_zero());
        }
        rt.reserve_bits(a.bit_len())?;
        let (quotient, remainder) = (&*a).div_rem(&*b);
        Ok(if self == Floor && !remainder.is_zero() && remainder.sign() != b.sign() {
            (quotient - IBig::ONE, remainder + &*b)
        } else {
            (quotient, remainder)
        })
    }
}

#[inline(always)]
fn quotient(rt: &mut Runtime, args: &[Value], rounding: Rounding) -> Result<Value> {
    match args[0].as_fixnum().zip(args[1].as_fixnum()) {
        Some((a, b)) if b != 0 => Ok(rt.integer(rounding.divide_small(a, b).0)),
        _ => any_quotient(rt, args, rounding),
    }
}

#[inline(always)]
fn remainder(rt: &mut Runtime, args: &[Value], rounding: Rounding) -> Result<Value> {
    match args[0].as_fixnum().zip(args[1].as_fixnum()) {
        Some((a, b)) if b != 0 => Ok(rt.integer(rounding.divide_small(a, b).1)),
        _ => any_remainder(rt, args, rounding),
    }
}

#[inline(never)]
fn any_quotient(rt: &mut Runtime, args: &[Value], rounding: Rounding) -> Result<Value> {
    let (quotient, _) = rounding.divide(rt, args)?;
    integer_from(rt, args, quotient)
}

#[inline(never)]
fn any_remainder(rt: &mut Runtime, args: &[Value], rounding: Rounding) -> Result<Value> {
    // Hashes and random generators reduce a product that has just outgrown a fixnum.
    if let (Some(Number::Big(a)), Some(b @ 1..)) = (rt.as_number(args[0]), args[1].as_fixnum())
        && let Ok(a) = u128::try_from(a)
    {
        return Ok(rt.integer((a % b as u128) as i64));
    }
    let (_, remainder) = rounding.divide(rt, args)?;
    integer_from(rt, args, remainder)
}

fn both(rt: &mut Runtime, args: &[Value], rounding: Rounding) -> Result<Value> {
    let (quotient, remainder) = rounding.divide(rt, args)?;
    let results = [integer_from(rt, args, quotient)?, integer_from(rt, args, remainder)?];
    Ok(rt.heap.block(Kind::Values, &results))
}

fn integer_from(rt: &mut Runtime, args: &[Value], result: IBig) -> Result<Value> {
    let result = rt.big_integer(result);
    as_exact_as(rt, args, result)
}

/// The exact greatest common divisor of two integers.
fn gcd(rt: &mut Runtime, a: Value, b: Value) -> Result<Value> {
    let (a, b) = (whole(rt, a)?, whole(rt, b)?);
    if a.is_zero() && b.is_zero() {
        return Ok(Value::ZERO);
    }
    rt.check_clock_before(a.bit_len().max(b.bit_len()))?;
    rt.allow_gcd(a.bit_len().min(b.bit_len()))?;
    let divisor = (&*a).gcd(&*b);
    Ok(rt.big_integer(divisor.into()))
}

/// The exact least common multiple of an exact natural number and an integer.
fn lcm(rt: &mut Runtime, a: Value, b: Value) -> Result<Value> {
    let divisor = gcd(rt, a, b)?;
    if divisor == Value::ZERO {
        return Ok(Value::ZERO);
    }
    let missing = (&*whole(rt, b)?).unsigned_abs() / &*whole(rt, divisor)?;
    let missing = rt.big_integer(missing);
    rt.multiply(a, missing)
}
