//! Between floats, fractions and integers.

use std::borrow::Cow;

use dashu_base::{BitTest, DivRem, Sign};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use lisplab_runtime::{Number, Primitive, Result, Runtime, Value};

use super::arithmetic::abs;
use super::{BINARY, UNARY, as_exact_as, inexact, range_error};

pub(crate) static PRIMITIVES: &[Primitive] = &[
    Primitive::plain("exact", UNARY, |rt, args| exact(rt, args[0])),
    Primitive::plain("inexact->exact", UNARY, |rt, args| exact(rt, args[0])),
    Primitive::plain("inexact", UNARY, |rt, args| inexact(rt, args[0])),
    Primitive::plain("exact->inexact", UNARY, |rt, args| inexact(rt, args[0])),
    Primitive::plain("floor", UNARY, |rt, args| round(rt, args[0], f64::floor, RBig::floor)),
    Primitive::plain("ceiling", UNARY, |rt, args| round(rt, args[0], f64::ceil, RBig::ceil)),
    Primitive::plain("truncate", UNARY, |rt, args| round(rt, args[0], f64::trunc, RBig::trunc)),
    Primitive::plain("round", UNARY, |rt, args| {
        round(rt, args[0], f64::round_ties_even, round_ties_even)
    }),
    Primitive::plain("numerator", UNARY, |rt, args| part(rt, args[0], RBig::numerator)),
    Primitive::plain("denominator", UNARY, |rt, args| {
        part(rt, args[0], |ratio| ratio.denominator().as_ibig())
    }),
    Primitive::plain("rationalize", BINARY, rationalize),
];

/// The exact value of a finite number.
fn fraction(rt: &Runtime, value: Value) -> Result<Cow<'_, RBig>> {
    rt.expect_number(value)?.to_ratio().ok_or_else(|| range_error(rt, "a finite number", value))
}

fn exact(rt: &mut Runtime, value: Value) -> Result<Value> {
    match rt.expect_number(value)? {
        Number::Float(x) if x.abs() < 1e18 && x as i64 as f64 == x => Ok(rt.integer(x as i64)),
        Number::Float(_) => {
            let ratio = fraction(rt, value)?.into_owned();
            Ok(rt.ratio(ratio))
        }
        _ => Ok(value),
    }
}

#[inline]
fn round(
    rt: &mut Runtime,
    value: Value,
    round_float: fn(f64) -> f64,
    round_ratio: fn(&RBig) -> IBig,
) -> Result<Value> {
    match rt.expect_number(value)? {
        Number::Fixnum(_) | Number::Big(_) => Ok(value),
        Number::Float(x) => Ok(rt.heap.float(round_float(x))),
        number @ Number::Ratio(ratio) => {
            rt.reserve_bits(number.bits())?;
            let integer = round_ratio(ratio);
            Ok(rt.big_integer(integer))
        }
    }
}

fn round_ties_even(ratio: &RBig) -> IBig {
    // In lowest terms, only a half lies midway between two integers.
    if *ratio.denominator() != UBig::from(2_u8) {
        return ratio.round();
    }
    let below = ratio.floor();
    if below.bit(0) { below + IBig::ONE } else { below }
}

fn part(rt: &mut Runtime, value: Value, select: fn(&RBig) -> &IBig) -> Result<Value> {
    let integer = select(&*fraction(rt, value)?).clone();
    let integer = rt.big_integer(integer);
    as_exact_as(rt, &[value], integer)
}

/// The simplest fraction that is within a tolerance of a number.
fn rationalize(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let (centre, tolerance) = (rt.expect_number(args[0])?, rt.expect_number(args[1])?);
    // An exact number counts as zero here, because only infinities and NaN matter.
    let [x, y] = [centre, tolerance].map(|n| if n.is_exact() { 0.0 } else { n.to_float() });
    if !x.is_finite() || !y.is_finite() {
        // An infinite tolerance takes in zero, and no finite one moves an infinity.
        return Ok(rt.heap.float(if y.is_finite() { x } else { (x / y).abs() }));
    }
    let (centre, tolerance) = (exact(rt, args[0])?, exact(rt, args[1])?);
    let tolerance = abs(rt, &[tolerance])?;
    let (low, high) = (rt.subtract(centre, tolerance)?, rt.add(centre, tolerance)?);
    let (low, high) = (fraction(rt, low)?.into_owned(), fraction(rt, high)?.into_owned());
    let simplest = if high.sign() == Sign::Negative {
        -simplest_between(rt, -high, -low)?
    } else if low > RBig::ZERO {
        simplest_between(rt, low, high)?
    } else {
        RBig::ZERO
    };
    let simplest = rt.ratio(simplest);
    as_exact_as(rt, args, simplest)
}

/// Follows the continued fractions of two positive bounds until an integer fits between them.
fn simplest_between(rt: &Runtime, low: RBig, high: RBig) -> Result<RBig> {
    let parts = |ratio: RBig| (ratio.numerator().clone(), ratio.denominator().as_ibig().clone());
    let (mut low, mut high) = (parts(low), parts(high));
    let (mut earlier, mut latest) = ((IBig::ZERO, IBig::ONE), (IBig::ONE, IBig::ZERO));
    loop {
        // This is Euclid's algorithm, and as slow.
        rt.allow_gcd(low.1.bit_len())?;
        let (low_whole, low_rest) = low.0.div_rem(&low.1);
        let (high_whole, high_rest) = high.0.div_rem(&high.1);
        let fits = low_rest.is_zero() || low_whole < high_whole;
        let term = if fits && !low_rest.is_zero() { low_whole + IBig::ONE } else { low_whole };
        let next = (&term * &latest.0 + earlier.0, &term * &latest.1 + earlier.1);
        if fits {
            return Ok(RBig::from_parts_signed(next.0, next.1));
        }
        (earlier, latest) = (latest, next);
        (low, high) = ((high.1, high_rest), (low.1, low_rest));
    }
}
