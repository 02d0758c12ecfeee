//! Arithmetic with no ratios: a division of integers truncates.

use lisplab_library::subset::compute;
use lisplab_runtime::{Arity, Kind, Primitive, Result, Runtime, Value};

use crate::names::{BINARY, UNARY};

pub(super) static PROCEDURES: &[Primitive] = &[
    Primitive::plain("/", Arity::at_least(1), |rt, args| match *args {
        [divisor] => divide(rt, &[Value::small(1), divisor]),
        _ => divide(rt, args),
    }),
    Primitive::plain("%", BINARY, |rt, args| match (args[0].as_fixnum(), args[1].as_fixnum()) {
        (Some(a), Some(b @ 1..)) => Ok(rt.integer(a % b)),
        _ => match args.iter().find(|&&n| !is_integer(n)) {
            Some(&other) => Err(rt.type_error("an integer", other)),
            None => compute("remainder", rt, args),
        },
    }),
    Primitive::plain("expt", BINARY, |rt, args| {
        if args.iter().all(|&n| is_integer(n)) && rt.expect_float(args[1])? >= 0.0 {
            return compute("expt", rt, args);
        }
        let power = rt.expect_float(args[0])?.powf(rt.expect_float(args[1])?);
        Ok(rt.heap.float(power))
    }),
    Primitive::plain("sqrt", UNARY, |rt, args| {
        rt.expect_float(args[0]).map(|x| rt.heap.float(x.sqrt()))
    }),
    Primitive::plain("natnump", UNARY, |rt, args| compute("exact-nonnegative-integer?", rt, args)),
    Primitive::plain("random", Arity::between(0, 1), |rt, args| {
        let limit = args.first().copied().filter(|&limit| is_integer(limit));
        compute("random", rt, &[limit.unwrap_or(Value::small(i32::MAX))])
    }),
];

fn is_integer(value: Value) -> bool {
    value.as_fixnum().is_some() || value.is(Kind::BigInteger)
}

/// One float among the arguments makes every step a division of floats.
fn divide(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    if let (Some(a), Some(b @ 1..), 2) = (args[0].as_fixnum(), args[1].as_fixnum(), args.len()) {
        return Ok(rt.integer(a / b));
    } else if args.iter().all(|&n| is_integer(n)) {
        return args[1..].iter().try_fold(args[0], |a, &b| compute("quotient", rt, &[a, b]));
    }
    let quotient = args[1..]
        .iter()
        .try_fold(rt.expect_float(args[0])?, |a, &b| rt.expect_float(b).map(|b| a / b))?;
    Ok(rt.heap.float(quotient))
}
