//! A stable merge sort of lists and vectors.
//!
//! It works on lists of its own and changes none of them, so a comparison can be re-entered.

use lisplab_runtime::{Arity, Control, Kind, Next, Primitive, Result, Resume, State, Value};

use crate::lists;
use crate::lists::spine::{new_list, reverse_onto};
use crate::sequences::from_list;
use crate::walk::call_directly;

pub(crate) static SORTING: &[Primitive] = &[
    Primitive::control("sort", Arity::exactly(2), |cx, args| sort(cx, args, copy_out)),
    Primitive::control("list-sort", Arity::exactly(2), |cx, args| sort(cx, args, copy_out)),
    Primitive::control("sort!", Arity::exactly(2), |cx, args| sort(cx, args, write_back)),
];

/// Takes the sequence and the ordering either way round, since Schemes disagree.
fn sort(cx: &mut Control<'_>, args: &[Value], deliver: Resume) -> Result<Next> {
    let rt = &mut *cx.rt;
    let ordering_first = args[0].is_procedure() || args[0].is(Kind::Symbol);
    let (sequence, less) = if ordering_first { (args[1], args[0]) } else { (args[0], args[1]) };
    let items = match rt.list_length(sequence) {
        Some(_) => rt.expect_list(sequence)?,
        None if sequence.is(Kind::Vector) => rt.heap.fields(sequence).to_vec(),
        None => return Err(rt.type_error("a list or a vector", sequence)),
    };
    let (less, list) = (rt.designated_function(less)?, new_list(rt, &items)?);
    cx.then(deliver, [sequence]);
    sort_first(cx, less, list, items.len())
}

fn copy_out(cx: &mut Control<'_>, sorted: Value, [sequence, ..]: State) -> Result<Next> {
    let copy = if sequence.is(Kind::Vector) { from_list::<Value> } else { lists::copy };
    copy(cx.rt, sorted).map(Next::Return)
}

fn write_back(cx: &mut Control<'_>, sorted: Value, [sequence, ..]: State) -> Result<Next> {
    let items = cx.rt.expect_list(sorted)?;
    let heap = &mut cx.rt.heap;
    if sequence.is(Kind::Vector) {
        heap.fields_mut(sequence).copy_from_slice(&items);
    }
    let mut place = sequence;
    for item in items {
        let Some((_, rest)) = heap.as_pair(place) else { break };
        heap.set_car(place, item);
        place = rest;
    }
    Ok(Next::Return(sequence))
}

/// Sorts the first `count` elements of `list`. Each second half waits in a frame.
fn sort_first(cx: &mut Control<'_>, less: Value, list: Value, mut count: usize) -> Result<Next> {
    while count > 1 {
        let half = count / 2;
        let second_half = (0..half).fold(list, |rest, _| cx.rt.heap.cdr(rest));
        cx.then(sort_second_half, [less, second_half, Value::count(count - half)]);
        count = half;
    }
    let heap = &mut cx.rt.heap;
    Ok(Next::Return(if count == 0 { Value::NIL } else { heap.list(&[heap.car(list)]) }))
}

fn sort_second_half(
    cx: &mut Control<'_>,
    left: Value,
    [less, list, count, _]: State,
) -> Result<Next> {
    cx.then(|cx, right, [less, left, ..]| merge(cx, [less, left, right, Value::NIL]), [less, left]);
    sort_first(cx, less, list, count.to_count())
}

/// The state is the ordering, two sorted lists, and what has been taken from them, last first.
fn merge(cx: &mut Control<'_>, mut state: State) -> Result<Next> {
    loop {
        let ([less, left, right, taken], rt) = (state, &mut *cx.rt);
        if left == Value::NIL || right == Value::NIL {
            let rest = if left == Value::NIL { right } else { left };
            return Ok(Next::Return(reverse_onto(&mut rt.heap, taken, rest)));
        }
        // Asking whether the right one is less keeps equal elements in order.
        rt.arguments.clear();
        rt.arguments.extend([rt.heap.car(right), rt.heap.car(left)]);
        let Some(answer) = call_directly(rt, less) else {
            cx.then(after_comparing, state);
            return Ok(Next::Call(less));
        };
        state = take_lesser(cx, answer?, state);
    }
}

fn after_comparing(cx: &mut Control<'_>, answer: Value, state: State) -> Result<Next> {
    let state = take_lesser(cx, answer, state);
    merge(cx, state)
}

#[inline]
fn take_lesser(cx: &mut Control<'_>, right_is_less: Value, state: State) -> State {
    let [less, mut left, mut right, taken] = state;
    let side = if cx.rt.is_true(right_is_less) { &mut right } else { &mut left };
    let lesser;
    (lesser, *side) = cx.rt.heap.pair(*side);
    [less, left, right, cx.rt.heap.cons(lesser, taken)]
}
