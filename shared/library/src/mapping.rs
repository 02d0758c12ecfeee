//! Calling a procedure on every element of lists, vectors or strings.

use std::ops::ControlFlow::Continue;

use lisplab_runtime::{Arity, Control, Next, Primitive, Result, Runtime, Value};

use crate::lists;
use crate::lists::spine::reverse_onto;
use crate::sequences::from_list;
use crate::walk::{Turn, Walk, shortest_length, walk_indices, walk_list, walk_lists};

pub(crate) static MAPPING: &[Primitive] = &[
    Primitive::control("map", Arity::at_least(2), |cx, args| {
        walk_lists::<Map>(cx, args[0], &args[1..], Value::NIL)
    }),
    Primitive::control("for-each", Arity::at_least(2), |cx, args| {
        walk_lists::<ForEach>(cx, args[0], &args[1..], Value::UNSPECIFIED)
    }),
    Primitive::control("filter-map", Arity::at_least(2), |cx, args| {
        walk_lists::<FilterMap>(cx, args[0], &args[1..], Value::NIL)
    }),
    Primitive::control("append-map", Arity::at_least(2), append_map),
    Primitive::control("list-tabulate", Arity::exactly(2), |cx, args| {
        let indices = lists::iota(cx.rt, &args[..1])?;
        walk_list::<Map>(cx, args[1], indices, Value::NIL)
    }),
    Primitive::control("vector-map", Arity::at_least(2), |cx, args| {
        cx.then(|cx, list, _| from_list::<Value>(cx.rt, list).map(Next::Return), []);
        walk_vectors::<Map>(cx, args, Value::NIL)
    }),
    Primitive::control("vector-for-each", Arity::at_least(2), |cx, args| {
        walk_vectors::<ForEach>(cx, args, Value::UNSPECIFIED)
    }),
    Primitive::control("string-map", Arity::at_least(2), |cx, args| {
        cx.then(|cx, list, _| answer_of("string-map", from_list::<char>(cx.rt, list)), []);
        walk_strings::<Map>(cx, args, Value::NIL)
    }),
    Primitive::control("string-for-each", Arity::at_least(2), |cx, args| {
        walk_strings::<ForEach>(cx, args, Value::UNSPECIFIED)
    }),
];

fn answer_of(name: &str, result: Result<Value>) -> Result<Next> {
    result.map(Next::Return).map_err(|error| error.within(name))
}

fn append_map(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    shortest_length(cx.rt, &args[1..])?;
    cx.then(
        |cx, results, _| {
            let results = cx.rt.expect_list(results)?;
            answer_of("append-map", lists::append(cx.rt, &results))
        },
        [],
    );
    walk_lists::<Map>(cx, args[0], &args[1..], Value::NIL)
}

fn walk_vectors<W: Walk>(cx: &mut Control<'_>, args: &[Value], carried: Value) -> Result<Next> {
    args[1..].iter().try_for_each(|&vector| cx.rt.expect_vector(vector).map(drop))?;
    walk_indices::<W>(cx, args[0], &args[1..], carried)
}

fn walk_strings<W: Walk>(cx: &mut Control<'_>, args: &[Value], carried: Value) -> Result<Next> {
    args[1..].iter().try_for_each(|&string| cx.rt.expect_string(string).map(drop))?;
    walk_indices::<W>(cx, args[0], &args[1..], carried)
}

/// Carries the results, last first.
pub(crate) struct Map;

impl Walk for Map {
    const NAME: &str = "map";

    #[inline(always)]
    fn absorb(rt: &mut Runtime, results: Value, _: Value, result: Value) -> Turn {
        Continue(rt.heap.cons(result, results))
    }

    fn finish(rt: &mut Runtime, results: Value) -> Value {
        reverse_onto(&mut rt.heap, results, Value::NIL)
    }
}

/// Carries its answer, untouched.
pub(crate) struct ForEach;

impl Walk for ForEach {
    const NAME: &str = "for-each";

    #[inline(always)]
    fn absorb(_: &mut Runtime, answer: Value, _: Value, _: Value) -> Turn {
        Continue(answer)
    }
}

/// Carries the true results, last first.
struct FilterMap;

impl Walk for FilterMap {
    const NAME: &str = "filter-map";

    fn absorb(rt: &mut Runtime, results: Value, place: Value, result: Value) -> Turn {
        if rt.is_true(result) { Map::absorb(rt, results, place, result) } else { Continue(results) }
    }

    fn finish(rt: &mut Runtime, results: Value) -> Value {
        Map::finish(rt, results)
    }
}
