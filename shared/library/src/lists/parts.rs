//! The elements and the stretches of a list, by position.

use lisplab_runtime::{Arity, Error, ErrorKind, Primitive, Result, Runtime, Truth, Value};

use super::spine::{ListBuilder, measure};

pub(crate) static PARTS: &[Primitive] = &[
    Primitive::plain("list-ref", Arity::exactly(2), |rt, args| {
        let pair = pair_at(rt, args[0], args[1])?;
        Ok(rt.heap.car(pair))
    }),
    Primitive::plain("list-set!", Arity::exactly(3), |rt, args| {
        let pair = pair_at(rt, args[0], args[1])?;
        rt.heap.set_car(pair, args[2]);
        Ok(Value::UNSPECIFIED)
    }),
    Primitive::plain("list-tail", Arity::exactly(2), |rt, args| drop(rt, args[0], args[1])),
    Primitive::plain("drop", Arity::exactly(2), |rt, args| drop(rt, args[0], args[1])),
    Primitive::plain("list-head", Arity::exactly(2), |rt, args| take(rt, args[0], args[1])),
    Primitive::plain("take", Arity::exactly(2), |rt, args| take(rt, args[0], args[1])),
    Primitive::plain("sublist", Arity::exactly(3), |rt, args| {
        let range = rt.expect_range(&args[1..], rt.expect_length(args[0])?)?;
        let tail = drop(rt, args[0], args[1])?;
        take(rt, tail, Value::count(range.len()))
    }),
    Primitive::plain("last-pair", Arity::exactly(1), |rt, args| {
        Ok(measure(rt, args[0])?.1.unwrap_or(args[0]))
    }),
    Primitive::plain("last", Arity::exactly(1), |rt, args| {
        Ok(rt.heap.car(last_pair(rt, args[0])?.1))
    }),
    Primitive::plain("except-last-pair", Arity::exactly(1), |rt, args| {
        take(rt, args[0], Value::count(last_pair(rt, args[0])?.0 - 1))
    }),
    Primitive::plain("first", Arity::exactly(1), ordinal::<1>),
    Primitive::plain("second", Arity::exactly(1), ordinal::<2>),
    Primitive::plain("third", Arity::exactly(1), ordinal::<3>),
    Primitive::plain("fourth", Arity::exactly(1), ordinal::<4>),
    Primitive::plain("fifth", Arity::exactly(1), ordinal::<5>),
    Primitive::plain("sixth", Arity::exactly(1), ordinal::<6>),
    Primitive::plain("seventh", Arity::exactly(1), ordinal::<7>),
    Primitive::plain("eighth", Arity::exactly(1), ordinal::<8>),
    Primitive::plain("ninth", Arity::exactly(1), ordinal::<9>),
    Primitive::plain("tenth", Arity::exactly(1), ordinal::<10>),
];

/// Takes up to `count` cdrs, and says how many there were.
#[inline]
fn skip(rt: &mut Runtime, mut list: Value, count: usize) -> Result<(Value, usize)> {
    for taken in 0..count {
        if !list.is_pair() {
            return Ok((list, taken));
        }
        rt.meter.breathe()?;
        list = rt.heap.cdr(list);
    }
    Ok((list, count))
}

fn pair_at(rt: &mut Runtime, list: Value, index: Value) -> Result<Value> {
    match skip(rt, list, rt.expect_count(index)?)? {
        (pair, _) if pair.is_pair() => Ok(pair),
        (Value::NIL, length) => Err(rt.index_error(index, length)),
        _ => Err(rt.type_error("a list", list)),
    }
}

fn drop(rt: &mut Runtime, list: Value, count: Value) -> Result<Value> {
    let wanted = rt.expect_count(count)?;
    match skip(rt, list, wanted)? {
        (tail, taken) if taken == wanted => Ok(tail),
        (Value::NIL, length) => {
            let (count, list) = (rt.show(count), rt.show(list));
            let message = format!("{count} is more than the length of {list}, which is {length}");
            Err(Error::new(ErrorKind::Range, message))
        }
        _ => Err(rt.type_error("a list", list)),
    }
}

pub(crate) fn take(rt: &mut Runtime, list: Value, count: Value) -> Result<Value> {
    drop(rt, list, count)?;
    let mut head = ListBuilder::new();
    head.copy(rt, list, rt.expect_count(count)?)?;
    Ok(head.finish(&mut rt.heap, Value::NIL))
}

/// The number of pairs, and the last.
fn last_pair(rt: &Runtime, list: Value) -> Result<(usize, Value)> {
    let (count, last) = measure(rt, list)?;
    Ok((count, last.ok_or_else(|| rt.type_error("a list that is not empty", list))?))
}

/// The element in place `N`, counting from 1. It fails where the cars and cdrs would.
fn ordinal<const N: usize>(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    match skip(rt, args[0], N - 1)?.0 {
        pair if pair.is_pair() => Ok(rt.heap.car(pair)),
        Value::NIL if rt.conventions.truth == Truth::Nil => Ok(Value::NIL),
        _ if N == 1 => Err(rt.type_error("a list that is not empty", args[0])),
        _ => Err(rt.type_error(&format!("a list of {N} elements or more"), args[0])),
    }
}
