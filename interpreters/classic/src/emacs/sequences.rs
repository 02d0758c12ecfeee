//! What takes any sequence: `mapcar`, `append`, `concat`, and the `seq-` library.

use std::cmp::Ordering;

use lisplab_library::Table;
use lisplab_runtime::{Arity, Control, Next, Primitive, Result, Runtime, Value};

use super::functions::{equal, with_function};
use super::lists::repeated;
use crate::names::{BINARY, TERNARY, UNARY};
use crate::textbook::folding::{every, fold, over_sequences};
use crate::textbook::keys::optional;
use crate::textbook::numbers::winner;
use crate::textbook::searching::{By, count, find, remove, unlink};
use crate::textbook::sequences::{Sort, aset, copy, elements, joined, length, listed, subseq};
use crate::textbook::sorting::sort;

pub(super) static PROCEDURES: &[Primitive] = &[
    Primitive::control("mapcar", BINARY, mapcar),
    Primitive::control("seq-map", BINARY, mapcar),
    Primitive::control("mapc", BINARY, mapc),
    Primitive::control("seq-do", BINARY, mapc),
    Primitive::control("mapconcat", Arity::between(2, 3), |cx, args| {
        cx.then(
            |cx, parts, [separator, ..]| join(cx.rt, parts, separator).map(Next::Return),
            [optional(args, 2)],
        );
        mapcar(cx, &args[..2])
    }),
    Primitive::plain("string-join", Arity::between(1, 2), |rt, args| {
        join(rt, args[0], optional(args, 1))
    }),
    Primitive::control("sort", BINARY, sort),
    Primitive::plain("aset", TERNARY, aset),
    Primitive::plain("puthash", TERNARY, |rt, args| {
        Table::expect(rt, args[2])?.set(rt, args[0], args[1]).map(|()| args[1])
    }),
    Primitive::plain("copy-sequence", UNARY, copy),
    Primitive::plain("substring", Arity::between(1, 3), subseq),
    Primitive::plain("concat", Arity::at_least(0), |rt, args| concatenate(rt, Sort::String, args)),
    Primitive::plain("vconcat", Arity::at_least(0), |rt, args| concatenate(rt, Sort::Vector, args)),
    Primitive::plain("string-to-list", UNARY, |rt, args| concatenate(rt, Sort::List, args)),
    Primitive::plain("string-to-vector", UNARY, |rt, args| concatenate(rt, Sort::Vector, args)),
    Primitive::plain("append", Arity::at_least(0), |rt, args| {
        let Some((&last, others)) = args.split_last() else { return Ok(Value::NIL) };
        let items = joined(rt, others)?;
        rt.reserve(2 * size_of_val(&items[..]))?;
        Ok(rt.heap.list_onto(&items, last))
    }),
    Primitive::control("seq-filter", BINARY, |cx, args| sieve(cx, args, By::Complement)),
    Primitive::control("seq-remove", BINARY, |cx, args| sieve(cx, args, By::Predicate)),
    Primitive::control("seq-find", BINARY, |cx, args| find(cx, args, By::Predicate)),
    Primitive::control("seq-count", BINARY, |cx, args| count(cx, args, By::Predicate)),
    Primitive::control("seq-every-p", BINARY, every),
    Primitive::control("seq-some", BINARY, |cx, args| over_sequences("any", cx, args)),
    Primitive::control("seq-mapn", Arity::at_least(2), |cx, args| over_sequences("map", cx, args)),
    Primitive::control("seq-reduce", TERNARY, |cx, args| {
        let list = concatenate(cx.rt, Sort::List, &args[1..2])?;
        fold(cx, args[2], [args[0], list, Value::NIL, Value::NIL])
    }),
    Primitive::control("seq-sort", BINARY, |cx, args| {
        let copy = copy(cx.rt, &args[1..])?;
        sort(cx, &[copy, args[0]])
    }),
    Primitive::plain("seq-subseq", Arity::between(2, 3), subseq),
    Primitive::plain("seq-take", BINARY, |rt, args| {
        clamped(rt, args).and_then(|end| subseq(rt, &[args[0], Value::ZERO, end]))
    }),
    Primitive::plain("seq-drop", BINARY, |rt, args| {
        clamped(rt, args).and_then(|start| subseq(rt, &[args[0], start]))
    }),
    Primitive::plain("seq-empty-p", UNARY, |rt, args| Ok(rt.boolean(length(rt, args[0])? == 0))),
    Primitive::plain("seq-contains-p", BINARY, |rt, args| {
        Ok(rt.boolean(elements(rt, args[0])?.iter().any(|&item| equal(rt, item, args[1]))))
    }),
    Primitive::plain("seq-uniq", UNARY, |rt, args| {
        let list = concatenate(rt, Sort::List, args)?;
        repeated(rt, list).map(|repeated| unlink(rt, list, &repeated))
    }),
    Primitive::plain("seq-max", UNARY, |rt, args| extreme(rt, args[0], Ordering::Greater)),
    Primitive::plain("seq-min", UNARY, |rt, args| extreme(rt, args[0], Ordering::Less)),
    Primitive::plain("flatten-tree", UNARY, |rt, args| {
        let (mut leaves, mut pending) = (Vec::new(), vec![args[0]]);
        while let Some(tree) = pending.pop() {
            rt.meter.breathe()?;
            rt.reserve((leaves.len() + pending.len()) * size_of::<Value>())?;
            match rt.heap.as_pair(tree) {
                Some((car, cdr)) => pending.extend([cdr, car]),
                None => leaves.extend((tree != Value::NIL).then_some(tree)),
            }
        }
        Sort::List.build(rt, &leaves)
    }),
];

fn mapcar(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    with_function(cx, "mapcar", args, |cx, args| over_sequences("map", cx, args))
}

fn mapc(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    cx.then(|_, _, [sequence, ..]| Ok(Next::Return(sequence)), [args[1]]);
    with_function(cx, "mapc", args, |cx, args| over_sequences("for-each", cx, args))
}

fn concatenate(rt: &mut Runtime, sort: Sort, sequences: &[Value]) -> Result<Value> {
    let items = joined(rt, sequences)?;
    sort.build(rt, &items)
}

fn join(rt: &mut Runtime, parts: Value, separator: Value) -> Result<Value> {
    let parts = elements(rt, parts)?;
    let parts: Vec<Value> = parts.into_iter().flat_map(|part| [separator, part]).skip(1).collect();
    concatenate(rt, Sort::String, &parts)
}

fn sieve(cx: &mut Control<'_>, args: &[Value], by: By) -> Result<Next> {
    let list = listed(cx.rt, args[1])?;
    remove(cx, &[args[0], list], by)
}

/// For `(seq-take sequence count)`, the count, or the length if that is less.
fn clamped(rt: &Runtime, args: &[Value]) -> Result<Value> {
    Ok(Value::count(rt.expect_count(args[1])?.min(length(rt, args[0])?)))
}

fn extreme(rt: &Runtime, sequence: Value, wanted: Ordering) -> Result<Value> {
    match &elements(rt, sequence)?[..] {
        [] => Err(rt.type_error("a sequence that is not empty", sequence)),
        numbers => winner(rt, numbers, wanted),
    }
}
