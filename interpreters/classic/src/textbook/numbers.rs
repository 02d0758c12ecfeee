//! Arithmetic, where the classic Lisps part from Scheme.

use std::cmp::Ordering;

use lisplab_library::subset::compute;
use lisplab_runtime::{Arity, Primitive, Result, Runtime, Value, division_by_zero};

use crate::common_lisp::values::several;
use crate::names::{BINARY, UNARY};

const ONE_OR_TWO: Arity = Arity::between(1, 2);

/// The procedures that give a float even when the answer is whole, as `(sqrt 4)` does.
macro_rules! on_floats {
    ($name:literal, $arity:expr) => {
        Primitive::plain($name, $arity, |rt, args| on_floats($name, rt, args))
    };
}

/// The procedures that give an integer quotient, and the remainder as a second value.
macro_rules! rounding {
    ($name:literal) => {
        Primitive::plain($name, ONE_OR_TWO, |rt, args| {
            let divisor = args.get(1).copied().filter(|&divisor| divisor != Value::NIL);
            let both = divide($name, rt, args[0], divisor.unwrap_or(Value::small(1)))?;
            Ok(several(rt, &both))
        })
    };
}

pub(super) static COMMON: &[Primitive] = &[
    rounding!("floor"),
    rounding!("ceiling"),
    rounding!("truncate"),
    rounding!("round"),
    Primitive::plain("ffloor", ONE_OR_TWO, |rt, args| float_quotient("floor", rt, args)),
    Primitive::plain("fceiling", ONE_OR_TWO, |rt, args| float_quotient("ceiling", rt, args)),
    Primitive::plain("ftruncate", ONE_OR_TWO, |rt, args| float_quotient("truncate", rt, args)),
    Primitive::plain("fround", ONE_OR_TWO, |rt, args| float_quotient("round", rt, args)),
    Primitive::plain("mod", BINARY, |rt, args| remainder("floor", rt, args)),
    Primitive::plain("max", Arity::at_least(1), |rt, args| winner(rt, args, Ordering::Greater)),
    Primitive::plain("min", Arity::at_least(1), |rt, args| winner(rt, args, Ordering::Less)),
    Primitive::plain("/=", Arity::at_least(1), |rt, args| {
        if let [a, b] = *args
            && a.doubled_fixnums(b).is_some()
        {
            return Ok(rt.boolean(a != b));
        }
        for (index, &a) in args.iter().enumerate() {
            rt.expect_number(a)?;
            for &b in &args[..index] {
                rt.meter.breathe()?;
                if rt.compare_numbers(a, b)? == Some(Ordering::Equal) {
                    return Ok(rt.boolean(false));
                }
            }
        }
        Ok(rt.boolean(true))
    }),
    on_floats!("sqrt", UNARY),
    on_floats!("exp", UNARY),
    on_floats!("sin", UNARY),
    on_floats!("cos", UNARY),
    on_floats!("tan", UNARY),
    on_floats!("asin", UNARY),
    on_floats!("acos", UNARY),
    on_floats!("atan", ONE_OR_TWO),
    on_floats!("log", ONE_OR_TWO),
];

pub(super) static BORROWED: &[Primitive] = &[
    Primitive::plain("rem", BINARY, |rt, args| remainder("truncate", rt, args)),
    Primitive::plain("isqrt", UNARY, |rt, args| {
        compute("exact-integer-sqrt", rt, args).map(|both| rt.heap.field(both, 0))
    }),
    Primitive::plain("signum", UNARY, |rt, args| {
        let sign = rt.compare_numbers(args[0], Value::ZERO)?.map_or(0, |order| order as i32);
        let is_exact = rt.expect_number(args[0])?.is_exact();
        Ok(if is_exact { Value::small(sign) } else { rt.heap.float(sign.into()) })
    }),
];

fn on_floats(name: &str, rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let floats = args.iter().map(|&number| compute("inexact", rt, &[number]));
    let floats = floats.collect::<Result<Vec<Value>>>()?;
    let result = compute(name, rt, &floats)?;
    compute("inexact", rt, &[result])
}

/// The quotient, rounded by the library's procedure `rounding`, and what is left.
fn divide(rounding: &str, rt: &mut Runtime, a: Value, b: Value) -> Result<[Value; 2]> {
    if let (Some(a), Some(b @ 1..), "floor") = (a.as_fixnum(), b.as_fixnum(), rounding) {
        return Ok([a.div_euclid(b), a.rem_euclid(b)].map(|n| rt.integer(n)));
    } else if rt.compare_numbers(b, Value::ZERO)? == Some(Ordering::Equal) {
        return Err(division_by_zero());
    }
    let ratio = rt.divide(a, b)?;
    let rounded = compute(rounding, rt, &[ratio])?;
    let quotient = compute("exact", rt, &[rounded])?;
    let product = rt.multiply(quotient, b)?;
    Ok([quotient, rt.subtract(a, product)?])
}

fn float_quotient(rounding: &str, rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let divisor = args.get(1).copied().unwrap_or(Value::small(1));
    let [quotient, remainder] = divide(rounding, rt, args[0], divisor)?;
    let quotient = compute("inexact", rt, &[quotient])?;
    Ok(several(rt, &[quotient, remainder]))
}

fn remainder(rounding: &str, rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    divide(rounding, rt, args[0], args[1]).map(|[_, remainder]| remainder)
}

/// The winning argument as it is, where Scheme would make it a float if any other is one.
pub(crate) fn winner(rt: &Runtime, args: &[Value], wanted: Ordering) -> Result<Value> {
    args.iter().try_fold(args[0], |best, &other| {
        Ok(if rt.compare_numbers(other, best)? == Some(wanted) { other } else { best })
    })
}
