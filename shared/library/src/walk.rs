//! The one loop behind every procedure that calls another on each element of a sequence.
//!
//! A [`Walk`] says what to do with each result, and a [`Cursor`] where the elements are. Between
//! two calls all that is known is in a frame that never changes, so it can be re-entered.

use std::ops::ControlFlow::{self, Break, Continue};

use lisplab_runtime::{Control, Kind, Next, Result, Runtime, State, Value};

use crate::lists::spine::{CycleGuard, ListBuilder};

/// The answer of the whole walk, or else what to carry to the next element.
pub(crate) type Turn = ControlFlow<Value, Value>;

/// What to make of the calls. A walk carries one value along, and must never change it in place.
pub(crate) trait Walk {
    /// The procedure to blame for a mistake that shows only part of the way through.
    const NAME: &str;

    /// Adjusts the arguments of a call, which so far are the elements.
    #[inline(always)]
    fn arrange(_rt: &mut Runtime, _carried: Value) -> Result<()> {
        Ok(())
    }

    /// Takes in the result of a call. Over one list, `place` is the pair with the element.
    fn absorb(rt: &mut Runtime, carried: Value, place: Value, result: Value) -> Turn;

    /// The answer, when the elements run out.
    fn finish(_rt: &mut Runtime, carried: Value) -> Value {
        carried
    }
}

/// Walks one list.
#[inline]
pub(crate) fn walk_list<W: Walk>(
    cx: &mut Control<'_>,
    procedure: Value,
    list: Value,
    carried: Value,
) -> Result<Next> {
    go_on::<W, OneList>(cx, [cx.rt.designated_function(procedure)?, list, list, carried])
}

/// Walks lists side by side, as far as the shortest goes.
#[inline]
pub(crate) fn walk_lists<W: Walk>(
    cx: &mut Control<'_>,
    procedure: Value,
    lists: &[Value],
    carried: Value,
) -> Result<Next> {
    if let [list] = *lists {
        return walk_list::<W>(cx, procedure, list, carried);
    }
    shortest_length(cx.rt, lists)?;
    let lists = cx.rt.heap.list(lists);
    go_on::<W, ManyLists>(cx, [cx.rt.designated_function(procedure)?, lists, lists, carried])
}

/// Walks vectors or strings side by side, from index 0. The caller has checked their types.
pub(crate) fn walk_indices<W: Walk>(
    cx: &mut Control<'_>,
    procedure: Value,
    sequences: &[Value],
    carried: Value,
) -> Result<Next> {
    let whole = cx.rt.heap.list(sequences);
    go_on::<W, Indices>(cx, [cx.rt.designated_function(procedure)?, whole, Value::ZERO, carried])
}

/// The length of the shortest of `lists`. All but one of them may be circular.
pub(crate) fn shortest_length(rt: &Runtime, lists: &[Value]) -> Result<usize> {
    if let Some(&atom) = lists.iter().find(|&&list| !list.is_pair() && list != Value::NIL) {
        return Err(rt.type_error("a list", atom));
    }
    let shortest = lists.iter().filter_map(|&list| rt.list_length(list)).min();
    shortest.ok_or_else(|| rt.type_error("a list", lists[0]))
}

/// Calls `procedure` on [`Runtime::arguments`] here and now, unless the engine has a part to play:
/// to run the program's code, to report the call, or to collect garbage.
#[inline(always)]
pub(crate) fn call_directly(rt: &mut Runtime, procedure: Value) -> Option<Result<Value>> {
    if !procedure.is(Kind::Primitive) || rt.watching || rt.heap.wants_collection() {
        return None;
    }
    let arguments = std::mem::take(&mut rt.arguments);
    let result = match rt.meter.breathe() {
        Ok(()) => rt.call_plain(procedure, &arguments),
        Err(stop) => Some(Err(stop)),
    };
    rt.arguments = arguments;
    result
}

#[inline(always)]
fn go_on<W: Walk, C: Cursor>(cx: &mut Control<'_>, state: State) -> Result<Next> {
    let [procedure, whole, mut place, mut carried] = state;
    let mut guard = CycleGuard::new(place);
    loop {
        cx.rt.arguments.clear();
        if !C::gather(cx.rt, whole, place)? {
            return Ok(Next::Return(W::finish(cx.rt, carried)));
        }
        W::arrange(cx.rt, carried)?;
        let Some(result) = call_directly(cx.rt, procedure) else {
            cx.then(resume::<W, C>, [procedure, whole, place, carried]);
            return Ok(Next::Call(procedure));
        };
        match W::absorb(cx.rt, carried, place, result?) {
            Break(answer) => return Ok(Next::Return(answer)),
            Continue(more) => (carried, place) = (more, C::advance(cx.rt, place)),
        }
        // A built-in takes no steps and cannot escape, so nothing else would end this soon.
        if guard.is_back_at(place) {
            return Err(cx.rt.type_error("a list that ends", whole));
        }
    }
}

fn resume<W: Walk, C: Cursor>(cx: &mut Control<'_>, result: Value, state: State) -> Result<Next> {
    let [procedure, whole, place, carried] = state;
    match W::absorb(cx.rt, carried, place, result) {
        Break(answer) => Ok(Next::Return(answer)),
        Continue(carried) => {
            let place = C::advance(cx.rt, place);
            go_on::<W, C>(cx, [procedure, whole, place, carried])
                .map_err(|error| error.within(W::NAME))
        }
    }
}

/// A way through sequences.
trait Cursor {
    /// Adds the elements at `place` to the arguments, unless the sequences end there.
    fn gather(rt: &mut Runtime, whole: Value, place: Value) -> Result<bool>;

    /// The place after one that had elements.
    fn advance(rt: &mut Runtime, place: Value) -> Value;
}

/// A place is a tail of the list.
struct OneList;

impl Cursor for OneList {
    #[inline(always)]
    fn gather(rt: &mut Runtime, list: Value, tail: Value) -> Result<bool> {
        if tail.is_pair() {
            rt.arguments.push(rt.heap.car(tail));
        } else if tail != Value::NIL {
            return Err(rt.type_error("a list", list));
        }
        Ok(tail.is_pair())
    }

    #[inline(always)]
    fn advance(rt: &mut Runtime, tail: Value) -> Value {
        rt.heap.cdr(tail)
    }
}

/// A place is a list of tails, one of each list.
struct ManyLists;

impl Cursor for ManyLists {
    fn gather(rt: &mut Runtime, mut lists: Value, mut tails: Value) -> Result<bool> {
        while let Some((tail, others)) = rt.heap.as_pair(tails) {
            if !OneList::gather(rt, rt.heap.car(lists), tail)? {
                return Ok(false);
            }
            (lists, tails) = (rt.heap.cdr(lists), others);
        }
        Ok(true)
    }

    fn advance(rt: &mut Runtime, mut tails: Value) -> Value {
        let mut next = ListBuilder::new();
        while let Some((tail, others)) = rt.heap.as_pair(tails) {
            let rest = rt.heap.cdr(tail);
            next.push(&mut rt.heap, rest);
            tails = others;
        }
        next.finish(&mut rt.heap, Value::NIL)
    }
}

/// A place is an index into each of a list of vectors or strings.
struct Indices;

impl Cursor for Indices {
    fn gather(rt: &mut Runtime, sequences: Value, index: Value) -> Result<bool> {
        for sequence in rt.heap.items(sequences) {
            let element = match rt.heap.as_string(sequence) {
                Some(string) => string.get(index.to_count()).copied().map(Value::character),
                None => rt.heap.fields(sequence).get(index.to_count()).copied(),
            };
            let Some(element) = element else { return Ok(false) };
            rt.arguments.push(element);
        }
        Ok(true)
    }

    fn advance(_: &mut Runtime, index: Value) -> Value {
        Value::count(index.to_count() + 1)
    }
}
