//! Calling a function on every element of sequences.

use lisplab_library::subset::perform;
use lisplab_runtime::{Arity, Control, Next, Primitive, Result, Runtime, State, Value};

use super::keys::{or, supplied, window};
use super::scan::keys_of;
use super::sequences::{Sort, elements, listed};
use crate::shared::lists::splice;

pub(super) static BORROWED: &[Primitive] = &[
    Primitive::control("reduce", Arity::at_least(2), reduce),
    Primitive::control("every", Arity::at_least(2), every),
    Primitive::control("some", Arity::at_least(2), |cx, args| over_sequences("any", cx, args)),
    Primitive::control("notany", Arity::at_least(2), |cx, args| {
        cx.then(negate, []);
        over_sequences("any", cx, args)
    }),
    Primitive::control("notevery", Arity::at_least(2), |cx, args| {
        cx.then(negate, []);
        every(cx, args)
    }),
    Primitive::control("mapcar", Arity::at_least(2), |cx, args| over_sequences("map", cx, args)),
    Primitive::control("map", Arity::at_least(3), |cx, args| {
        cx.then(
            |cx, results, [sort, ..]| match sort {
                Value::NIL => Ok(Next::Return(Value::NIL)),
                _ => {
                    let results = cx.rt.expect_list(results)?;
                    let sequence =
                        Sort::named(cx.rt, sort).and_then(|sort| sort.build(cx.rt, &results));
                    sequence.map(Next::Return).map_err(|error| error.within("map"))
                }
            },
            [args[0]],
        );
        over_sequences("map", cx, &args[1..])
    }),
    Primitive::control("maplist", Arity::at_least(2), maplist),
    Primitive::control("mapcon", Arity::at_least(2), |cx, args| {
        cx.then(|cx, lists, _| splice(cx, lists), []);
        maplist(cx, args)
    }),
    Primitive::control("mapl", Arity::at_least(2), |cx, args| {
        cx.then(|_, _, [list, ..]| Ok(Next::Return(list)), [args[1]]);
        maplist(cx, args)
    }),
];

fn maplist(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    let mut arguments = vec![args[0]];
    for &list in &args[1..] {
        arguments.push(tails(cx.rt, list)?);
    }
    perform("map", cx, &arguments)
}

fn negate(cx: &mut Control<'_>, answer: Value, _: State) -> Result<Next> {
    Ok(Next::Return(cx.rt.boolean(!cx.rt.is_true(answer))))
}

pub(crate) fn every(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    cx.then(|cx, answer, _| Ok(Next::Return(cx.rt.boolean(cx.rt.is_true(answer)))), []);
    over_sequences("every", cx, args)
}

/// Does what the library's `name` does with a function and lists, with any sequences.
pub(crate) fn over_sequences(name: &str, cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    let mut arguments = vec![args[0]];
    for &sequence in &args[1..] {
        arguments.push(listed(cx.rt, sequence)?);
    }
    perform(name, cx, &arguments)
}

fn tails(rt: &mut Runtime, list: Value) -> Result<Value> {
    let length = rt.expect_length(list)?;
    let tails = std::iter::successors(Some(list), |&tail| Some(rt.heap.as_pair(tail)?.1));
    let tails: Vec<Value> = tails.take(length).collect();
    Sort::List.build(rt, &tails)
}

fn reduce(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    let names = [":initial-value", ":key", ":from-end", ":start", ":end"];
    let [initial, options @ ..] = supplied(cx.rt, &args[2..], names)?;
    let [key, from_end, start, end] = options.map(|value| or(value, Value::NIL));
    let items = elements(cx.rt, args[1])?;
    let mut items = items[window(cx.rt, start, end, items.len())?].to_vec();
    if from_end != Value::NIL {
        items.reverse();
    }
    cx.then(
        |cx, list, [function, initial, from_end, _]| match (initial, cx.rt.heap.as_pair(list)) {
            (Value::MISSING, None) => cx.call(function, &[]),
            (Value::MISSING, Some((first, rest))) => {
                fold(cx, first, [function, rest, from_end, Value::NIL])
            }
            _ => fold(cx, initial, [function, list, from_end, Value::NIL]),
        },
        [args[0], initial, from_end],
    );
    let list = Sort::List.build(cx.rt, &items)?;
    keys_of(cx, key, list)
}

/// Combines `total` with each element of the list in turn.
pub(crate) fn fold(cx: &mut Control<'_>, total: Value, state: State) -> Result<Next> {
    let [function, list, from_end, _] = state;
    let Some((element, rest)) = cx.rt.heap.as_pair(list) else { return Ok(Next::Return(total)) };
    cx.then(fold, [function, rest, from_end]);
    cx.call(function, &if from_end == Value::NIL { [total, element] } else { [element, total] })
}
