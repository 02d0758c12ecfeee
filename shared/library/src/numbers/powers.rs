//! Roots, powers and logarithms.

use dashu_base::{BitTest, EstimatedLog2, SquareRootRem, UnsignedAbs};
use dashu_int::UBig;
use dashu_ratio::RBig;
use lisplab_runtime::{Arity, Kind, Number, Primitive, Result, Runtime, Value, division_by_zero};

use super::complex::would_be_complex;
use super::predicates::is_odd;
use super::{BINARY, ONE, UNARY, apply_to_float, exact_integer, is_negative, range_error};

pub(crate) static PRIMITIVES: &[Primitive] = &[
    Primitive::plain("sqrt", UNARY, sqrt),
    Primitive::plain("exact-integer-sqrt", UNARY, exact_integer_sqrt),
    Primitive::plain("expt", BINARY, expt),
    Primitive::plain("exp", UNARY, |rt, args| apply_to_float(rt, args[0], f64::exp)),
    Primitive::plain("log", Arity::between(1, 2), log),
];

fn sqrt(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    match rt.expect_number(args[0])? {
        Number::Float(x) if x >= 0.0 || x.is_nan() => Ok(rt.heap.float(x.sqrt())),
        Number::Fixnum(n) if (0..1 << f64::MANTISSA_DIGITS).contains(&n) => {
            let root = (n as f64).sqrt();
            let whole = root as i64;
            Ok(if whole * whole == n { rt.integer(whole) } else { rt.heap.float(root) })
        }
        number => match number.to_ratio() {
            Some(ratio) if !is_negative(rt, args[0])? => {
                rt.reserve_bits(number.bits())?;
                let (numerator, denominator) = ratio.into_owned().into_parts();
                sqrt_of_fraction(rt, &numerator.unsigned_abs(), &denominator)
            }
            _ => Err(would_be_complex(rt, args)),
        },
    }
}

/// The exact root if there is one, else the float nearest to it.
fn sqrt_of_fraction(rt: &mut Runtime, numerator: &UBig, denominator: &UBig) -> Result<Value> {
    if let Some(below) = perfect_root(denominator)
        && let Some(above) = perfect_root(numerator)
    {
        let (above, below) = (rt.big_integer(above.into()), rt.big_integer(below.into()));
        return rt.divide(above, below);
    }
    // A root of some 64 bits is enough. It is irrational, so its lowest bit is set to break a tie.
    let half_shift = 64 - (numerator.bit_len() as isize - denominator.bit_len() as isize) / 2;
    let (root, _) = scaled_quotient(numerator, denominator, 2 * half_shift).sqrt_rem();
    let (root, scale) = (root | UBig::ONE, UBig::ONE << half_shift.unsigned_abs());
    let nearest = if half_shift < 0 {
        (root * scale).to_f64()
    } else {
        RBig::from_parts(root.into(), scale).to_f64()
    };
    Ok(rt.heap.float(nearest.value()))
}

fn perfect_root(n: &UBig) -> Option<UBig> {
    let (root, rest) = n.sqrt_rem();
    rest.is_zero().then_some(root)
}

/// The whole part of `numerator / denominator * 2^shift`.
fn scaled_quotient(numerator: &UBig, denominator: &UBig, shift: isize) -> UBig {
    let (up, down) = (shift.max(0).unsigned_abs(), shift.min(0).unsigned_abs());
    (numerator << up) / (denominator << down)
}

fn exact_integer_sqrt(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let n = exact_integer(rt, args[0])?;
    let n = n.as_ubig().ok_or_else(|| range_error(rt, "an integer that is 0 or more", args[0]))?;
    rt.reserve_bits(n.bit_len())?;
    let (root, rest) = n.sqrt_rem();
    let results = [root, rest].map(|n| rt.big_integer(n.into()));
    Ok(rt.heap.block(Kind::Values, &results))
}

fn expt(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let (base, exponent) = (rt.expect_number(args[0])?, rt.expect_number(args[1])?);
    if let (Number::Fixnum(base), Number::Fixnum(exponent)) = (base, exponent)
        && let Some(power) = u32::try_from(exponent).ok().and_then(|n| base.checked_pow(n))
    {
        return Ok(rt.integer(power));
    }
    if base == Number::Fixnum(0) && exponent.is_exact() && is_negative(rt, args[1])? {
        return Err(division_by_zero());
    }
    let is_whole = match exponent {
        // Any other base gives just 1, but 0.0 to the power 0 is a convention, and stays inexact.
        Number::Fixnum(0) if base != Number::Float(0.0) => return Ok(ONE),
        Number::Fixnum(_) | Number::Big(_) if base.is_exact() => return exact_power(rt, args),
        Number::Fixnum(_) | Number::Big(_) => true,
        Number::Ratio(_) => false,
        Number::Float(y) if y.is_finite() => y.fract() == 0.0,
        Number::Float(y) => return apply_to_float(rt, args[0], |x| x.powf(y)),
    };
    if !is_whole && is_negative(rt, args[0])? {
        return Err(would_be_complex(rt, args));
    }
    let ((mantissa, scale), y) = (split(base), exponent.to_float());
    let size = if scale == 0.0 {
        mantissa.abs().powf(y)
    } else {
        // The whole part of the logarithm is kept apart, so that it costs no precision.
        let (whole, rest) = ((scale * y).round(), mantissa.abs().log2() * y);
        if whole.abs() < 1000.0 {
            whole.exp2() * (scale.mul_add(y, -whole) + rest).exp2()
        } else {
            ((scale + mantissa.abs().log2()) * y).exp2()
        }
    };
    // The sign goes by the exponent as given: a large odd integer rounds to an even float.
    let negative = is_whole && mantissa.is_sign_negative() && is_odd(rt, args[1])?;
    Ok(rt.heap.float(if negative { -size } else { size }))
}

/// An exact base to an exact integer that is not zero, nor negative if the base is zero.
fn exact_power(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let base = match (args[0].as_fixnum(), rt.expect_number(args[0])?.to_ratio()) {
        (Some(-1), _) if !is_odd(rt, args[1])? => return Ok(ONE),
        (Some(-1..=1), _) | (_, None) => return Ok(args[0]),
        (_, Some(base)) => base,
    };
    let exponent = exact_integer(rt, args[1])?;
    let (_, above) = base.numerator().log2_bounds();
    let (_, below) = base.denominator().log2_bounds();
    let bits = f64::from(above.max(below)) * exponent.to_f64().value().abs();
    rt.reserve_bits(bits as usize)?;
    let exponent = isize::try_from(&*exponent).map_err(|_| rt.meter.out_of_memory())?;
    let power = base.pow(exponent);
    Ok(rt.ratio(power))
}

fn log(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let logarithm = |value, of_float: fn(f64) -> f64| {
        if is_negative(rt, value)? {
            return Err(would_be_complex(rt, args));
        }
        let (mantissa, scale) = split(rt.expect_number(value)?);
        Ok(if scale == 0.0 {
            of_float(mantissa)
        } else {
            of_float(mantissa) + scale * of_float(2.0)
        })
    };
    // Bases 2 and 10 have functions of their own, which are right at whole powers.
    let result = match args.get(1).map(|&base| rt.expect_float(base)).transpose()? {
        None => logarithm(args[0], f64::ln)?,
        Some(2.0) => logarithm(args[0], f64::log2)?,
        Some(10.0) => logarithm(args[0], f64::log10)?,
        Some(_) => logarithm(args[0], f64::ln)? / logarithm(args[1], f64::ln)?,
    };
    Ok(rt.heap.float(result))
}

/// A number as `mantissa * 2^scale`. The scale is zero unless the number is beyond a float's range.
fn split(number: Number<'_>) -> (f64, f64) {
    let x = number.to_float();
    let fits = x.is_normal() || matches!(number, Number::Fixnum(_) | Number::Float(_));
    let Some(ratio) = (if fits { None } else { number.to_ratio() }) else { return (x, 0.0) };
    let (numerator, denominator) = (ratio.numerator().unsigned_abs(), ratio.denominator());
    let scale = numerator.bit_len() as isize - denominator.bit_len() as isize;
    let top = scaled_quotient(&numerator, denominator, 64 - scale).to_f64().value();
    (ratio.sign() * top / 2_f64.powi(64), scale as f64)
}
