//! Making, joining and reversing lists.

pub(crate) mod parts;
pub(crate) mod searching;
pub(crate) mod spine;

use lisplab_runtime::{Arity, Primitive, Result, Runtime, Value};
use spine::{ListBuilder, PAIR_BYTES, measure, reverse_onto};

pub(crate) static LISTS: &[Primitive] = &[
    Primitive::plain("list", Arity::at_least(0), |rt, args| Ok(rt.heap.list(args))),
    Primitive::plain("list?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(rt.list_length(args[0]).is_some()))
    }),
    Primitive::plain("length", Arity::exactly(1), |rt, args| {
        rt.expect_length(args[0]).map(Value::count)
    }),
    Primitive::plain("cons*", Arity::at_least(1), |rt, args| {
        let last = args.len() - 1;
        Ok(rt.heap.list_onto(&args[..last], args[last]))
    }),
    Primitive::plain("make-list", Arity::between(1, 2), make_list),
    Primitive::plain("iota", Arity::between(1, 3), iota),
    Primitive::plain("list-copy", Arity::exactly(1), |rt, args| copy(rt, args[0])),
    Primitive::plain("append", Arity::at_least(0), append),
    Primitive::plain("append!", Arity::at_least(0), append_in_place),
    Primitive::plain("reverse", Arity::exactly(1), |rt, args| reverse(rt, args[0])),
    Primitive::plain("reverse!", Arity::exactly(1), reverse_in_place),
];

fn make_list(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let length = rt.expect_size(args[0], PAIR_BYTES)?;
    let fill = args.get(1).copied().unwrap_or(Value::UNSPECIFIED);
    Ok((0..length).fold(Value::NIL, |rest, _| rt.heap.cons(fill, rest)))
}

pub(crate) fn iota(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let length = rt.expect_size(args[0], PAIR_BYTES)?;
    let start = args.get(1).copied().unwrap_or(Value::ZERO);
    let step = args.get(2).copied().unwrap_or(Value::small(1));
    (0..length).rev().try_fold(Value::NIL, |rest, index| {
        rt.meter.breathe()?;
        let offset = rt.multiply(Value::count(index), step)?;
        let number = rt.add(start, offset)?;
        rt.reserve(PAIR_BYTES)?;
        Ok(rt.heap.cons(number, rest))
    })
}

pub(crate) fn copy(rt: &mut Runtime, list: Value) -> Result<Value> {
    let mut copy = ListBuilder::new();
    let tail = copy.copy(rt, list, measure(rt, list)?.0)?;
    Ok(copy.finish(&mut rt.heap, tail))
}

pub(crate) fn append(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let Some((&tail, lists)) = args.split_last() else { return Ok(Value::NIL) };
    let mut joined = ListBuilder::new();
    for &list in lists {
        joined.copy(rt, list, rt.expect_length(list)?)?;
    }
    Ok(joined.finish(&mut rt.heap, tail))
}

fn append_in_place(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let Some((&tail, lists)) = args.split_last() else { return Ok(Value::NIL) };
    let mut joined = ListBuilder::new();
    for &list in lists.iter().filter(|&&list| list != Value::NIL) {
        let last = measure(rt, list)?.1.ok_or_else(|| rt.type_error("a list", list))?;
        joined.attach(&mut rt.heap, list, last);
    }
    Ok(joined.finish(&mut rt.heap, tail))
}

pub(crate) fn reverse(rt: &mut Runtime, list: Value) -> Result<Value> {
    rt.reserve(rt.expect_length(list)? * PAIR_BYTES)?;
    Ok(reverse_onto(&mut rt.heap, list, Value::NIL))
}

fn reverse_in_place(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    rt.expect_length(args[0])?;
    let (mut list, mut reversed) = (args[0], Value::NIL);
    while let Some((_, rest)) = rt.heap.as_pair(list) {
        rt.heap.set_cdr(list, reversed);
        (list, reversed) = (rest, list);
    }
    Ok(reversed)
}
