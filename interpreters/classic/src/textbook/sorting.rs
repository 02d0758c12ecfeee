//! `sort`: a stable merge sort that puts its result back in the sequence.

use lisplab_runtime::{Arity, Control, Next, Primitive, Result, State, Value};

use super::keys::keys;
use super::scan::keys_of;
use super::sequences::{Sort, elements, joined, overwrite};

pub(super) static BORROWED: &[Primitive] = &[
    // A stable sort of the two together merges them.
    Primitive::control("merge", Arity::at_least(4), |cx, args| {
        let (wanted, items) = (Sort::named(cx.rt, args[0])?, joined(cx.rt, &args[1..3])?);
        let both = wanted.build(cx.rt, &items)?;
        sort(cx, &[&[both], &args[3..]].concat())
    }),
    Primitive::control("sort", Arity::at_least(2), sort),
    Primitive::control("stable-sort", Arity::at_least(2), sort),
];

/// `(sort sequence less :key key)`. What is sorted is a list of entries `(key . element)`.
pub(crate) fn sort(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    let ([key], items) = (keys(cx.rt, &args[2..], [":key"])?, elements(cx.rt, args[0])?);
    let list = Sort::List.build(cx.rt, &items)?;
    cx.then(
        |cx, sorted, [sequence, ..]| {
            let heap = &cx.rt.heap;
            let items: Vec<Value> = heap.items(sorted).map(|entry| heap.cdr(entry)).collect();
            overwrite(cx.rt, sequence, &items).map(Next::Return)
        },
        [args[0]],
    );
    cx.then(
        |cx, keys, [list, less, ..]| {
            let both = cx.rt.expect_list(keys)?.into_iter().zip(cx.rt.expect_list(list)?);
            let entries: Vec<Value> = both.map(|(key, item)| cx.rt.heap.cons(key, item)).collect();
            sort_entries(cx, less, &entries)
        },
        [list, args[1]],
    );
    keys_of(cx, key, list)
}

/// Sorts the first half, while the second waits in a frame.
fn sort_entries(cx: &mut Control<'_>, less: Value, entries: &[Value]) -> Result<Next> {
    if entries.len() < 2 {
        return Ok(Next::Return(cx.rt.heap.list(entries)));
    }
    let (first, second) = entries.split_at(entries.len() / 2);
    let second = cx.rt.heap.list(second);
    cx.then(
        |cx, left, [less, second, ..]| {
            cx.then(
                |cx, right, [less, left, ..]| merge(cx, [less, left, right, Value::NIL]),
                [less, left],
            );
            let second = cx.rt.expect_list(second)?;
            sort_entries(cx, less, &second)
        },
        [less, second],
    );
    sort_entries(cx, less, first)
}

fn merge(cx: &mut Control<'_>, state: State) -> Result<Next> {
    let ([less, left, right, merged], heap) = (state, &mut cx.rt.heap);
    if left == Value::NIL || right == Value::NIL {
        let rest = if left == Value::NIL { right } else { left };
        let merged: Vec<Value> = heap.items(merged).collect();
        return Ok(Next::Return(merged.iter().fold(rest, |list, &entry| heap.cons(entry, list))));
    }
    let keys = [right, left].map(|entries| heap.car(heap.car(entries)));
    cx.then(
        |cx, right_is_less, mut state| {
            let side = if cx.rt.is_true(right_is_less) { 2 } else { 1 };
            let (entry, rest) = cx.rt.heap.pair(state[side]);
            (state[side], state[3]) = (rest, cx.rt.heap.cons(entry, state[3]));
            merge(cx, state)
        },
        state,
    );
    cx.call(less, &keys)
}
