//! Testing each element of a list with a predicate.

use std::ops::ControlFlow::{Break, Continue};

use lisplab_runtime::{Arity, Kind, Primitive, Runtime, Value};

use crate::mapping::Map;
use crate::walk::{Turn, Walk, walk_list, walk_lists};

pub(crate) static FILTERING: &[Primitive] = &[
    Primitive::control("filter", Arity::exactly(2), |cx, args| {
        walk_list::<Keep<true>>(cx, args[0], args[1], Value::NIL)
    }),
    Primitive::control("remove", Arity::exactly(2), |cx, args| {
        walk_list::<Keep<false>>(cx, args[0], args[1], Value::NIL)
    }),
    Primitive::control("partition", Arity::exactly(2), |cx, args| {
        let nothing_yet = cx.rt.heap.cons(Value::NIL, Value::NIL);
        walk_list::<Partition>(cx, args[0], args[1], nothing_yet)
    }),
    Primitive::control("find", Arity::exactly(2), |cx, args| {
        walk_list::<Find>(cx, args[0], args[1], cx.rt.boolean(false))
    }),
    Primitive::control("any", Arity::at_least(2), |cx, args| {
        walk_lists::<Until<true>>(cx, args[0], &args[1..], cx.rt.boolean(false))
    }),
    Primitive::control("every", Arity::at_least(2), |cx, args| {
        walk_lists::<Until<false>>(cx, args[0], &args[1..], cx.rt.boolean(true))
    }),
    Primitive::control("count", Arity::at_least(2), |cx, args| {
        walk_lists::<Count>(cx, args[0], &args[1..], Value::ZERO)
    }),
    Primitive::control("list-index", Arity::at_least(2), |cx, args| {
        walk_lists::<Index>(cx, args[0], &args[1..], Value::ZERO)
    }),
];

/// Carries the elements whose test gave `WANTED`, last first.
struct Keep<const WANTED: bool>;

impl<const WANTED: bool> Walk for Keep<WANTED> {
    const NAME: &str = if WANTED { "filter" } else { "remove" };

    #[inline]
    fn absorb(rt: &mut Runtime, kept: Value, pair: Value, result: Value) -> Turn {
        Continue(keep_if(rt.is_true(result) == WANTED, rt, pair, kept))
    }

    fn finish(rt: &mut Runtime, kept: Value) -> Value {
        Map::finish(rt, kept)
    }
}

#[inline]
fn keep_if(wanted: bool, rt: &mut Runtime, pair: Value, kept: Value) -> Value {
    if wanted { rt.heap.cons(rt.heap.car(pair), kept) } else { kept }
}

/// Carries a pair: the elements that passed and those that failed, each last first.
struct Partition;

impl Walk for Partition {
    const NAME: &str = "partition";

    fn absorb(rt: &mut Runtime, both: Value, pair: Value, result: Value) -> Turn {
        let ((passed, failed), passes) = (rt.heap.pair(both), rt.is_true(result));
        let passed = keep_if(passes, rt, pair, passed);
        let failed = keep_if(!passes, rt, pair, failed);
        Continue(rt.heap.cons(passed, failed))
    }

    fn finish(rt: &mut Runtime, both: Value) -> Value {
        let (passed, failed) = rt.heap.pair(both);
        let lists = [passed, failed].map(|list| Map::finish(rt, list));
        rt.heap.block(Kind::Values, &lists)
    }
}

/// Carries the answer for finding nothing.
struct Find;

impl Walk for Find {
    const NAME: &str = "find";

    fn absorb(rt: &mut Runtime, nothing: Value, pair: Value, result: Value) -> Turn {
        if rt.is_true(result) { Break(rt.heap.car(pair)) } else { Continue(nothing) }
    }
}

/// Carries the latest result, and stops at one whose truth is `DECISIVE`.
struct Until<const DECISIVE: bool>;

impl<const DECISIVE: bool> Walk for Until<DECISIVE> {
    const NAME: &str = if DECISIVE { "any" } else { "every" };

    fn absorb(rt: &mut Runtime, _: Value, _: Value, result: Value) -> Turn {
        if rt.is_true(result) == DECISIVE { Break(result) } else { Continue(result) }
    }
}

/// Carries how many elements passed.
pub(crate) struct Count;

impl Walk for Count {
    const NAME: &str = "count";

    fn absorb(rt: &mut Runtime, count: Value, _: Value, result: Value) -> Turn {
        Continue(Value::count(count.to_count() + usize::from(rt.is_true(result))))
    }
}

/// Carries the index of the element, and stops at one that passes.
pub(crate) struct Index;

impl Walk for Index {
    const NAME: &str = "list-index";

    fn absorb(rt: &mut Runtime, index: Value, _: Value, result: Value) -> Turn {
        if rt.is_true(result) { Break(index) } else { Continue(Value::count(index.to_count() + 1)) }
    }

    fn finish(rt: &mut Runtime, _: Value) -> Value {
        rt.boolean(false)
    }
}
