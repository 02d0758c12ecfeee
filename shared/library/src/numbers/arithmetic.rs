//! Sums, differences, products, quotients and extremes.

use std::cmp::Ordering;

use lisplab_runtime::{Arity, Primitive, Result, Runtime, Value};

use super::{ONE, UNARY, as_exact_as, checked, is_negative};

pub(crate) static PRIMITIVES: &[Primitive] = &[
    Primitive::plain("+", Arity::at_least(0), |rt, args| match args {
        [] => Ok(Value::ZERO),
        _ => fold(rt, args, Runtime::add),
    }),
    Primitive::plain("*", Arity::at_least(0), |rt, args| match args {
        [] => Ok(ONE),
        _ => fold(rt, args, Runtime::multiply),
    }),
    Primitive::plain("-", Arity::at_least(1), |rt, args| match *args {
        [only] => rt.negate(only),
        _ => fold(rt, args, Runtime::subtract),
    }),
    Primitive::plain("/", Arity::at_least(1), |rt, args| match *args {
        [only] => rt.divide(ONE, only),
        _ => fold(rt, args, Runtime::divide),
    }),
    Primitive::plain("1+", UNARY, successor),
    Primitive::plain("add1", UNARY, successor),
    Primitive::plain("1-", UNARY, predecessor),
    Primitive::plain("-1+", UNARY, predecessor),
    Primitive::plain("sub1", UNARY, predecessor),
    Primitive::plain("square", UNARY, |rt, args| rt.multiply(args[0], args[0])),
    Primitive::plain("cube", UNARY, |rt, args| fold(rt, &[args[0]; 3], Runtime::multiply)),
    Primitive::plain("abs", UNARY, abs),
    Primitive::plain("max", Arity::at_least(1), |rt, args| extreme(rt, args, Ordering::Greater)),
    Primitive::plain("min", Arity::at_least(1), |rt, args| extreme(rt, args, Ordering::Less)),
];

/// Combines one or more numbers from the left.
#[inline(always)]
fn fold(
    rt: &mut Runtime,
    args: &[Value],
    combine: impl Fn(&mut Runtime, Value, Value) -> Result<Value>,
) -> Result<Value> {
    match *args {
        [a, b] => combine(rt, a, b),
        _ => args[1..].iter().try_fold(checked(rt, args[0])?, |a, &b| combine(rt, a, b)),
    }
}

fn successor(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    rt.add(args[0], ONE)
}

fn predecessor(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    rt.subtract(args[0], ONE)
}

pub(super) fn abs(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    match rt.heap.as_float(args[0]) {
        Some(x) => Ok(rt.heap.float(x.abs())),
        None if is_negative(rt, args[0])? => rt.negate(args[0]),
        None => Ok(args[0]),
    }
}

/// The argument that lies furthest in `direction`. NaN beats everything.
#[inline(always)]
fn extreme(rt: &mut Runtime, args: &[Value], direction: Ordering) -> Result<Value> {
    fold(rt, args, |rt, best, next| {
        let winner = match rt.compare_numbers(next, best)? {
            Some(order) if order == direction => next,
            Some(_) => best,
            None => rt.heap.float(f64::NAN),
        };
        if best.doubled_fixnums(next).is_some() {
            return Ok(winner);
        }
        as_exact_as(rt, &[best, next], winner)
    })
}
