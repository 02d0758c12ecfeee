//! Finding, counting, removing and replacing the elements that pass a test.
//!
//! Each procedure comes in three: `(find item …)`, `(find-if test …)` and `(find-if-not test …)`.

use lisplab_runtime::{Arity, Control, Next, Primitive, Result, Resume, Runtime, State, Value};

use super::keys::{keys, window};
use super::scan::Matcher;
use super::sequences::{Sort, elements};
use crate::shared::lists::nthcdr;

/// What the argument before the sequence is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum By {
    Item,
    Predicate,
    Complement,
}

macro_rules! families {
    ($($name:literal $required:literal $search:expr;)*) => {
        &[$(
            Primitive::control($name, Arity::at_least($required), |cx, args| {
                $search(cx, args, By::Item)
            }),
            Primitive::control(concat!($name, "-if"), Arity::at_least($required), |cx, args| {
                $search(cx, args, By::Predicate)
            }),
            Primitive::control(concat!($name, "-if-not"), Arity::at_least($required), |cx, args| {
                $search(cx, args, By::Complement)
            }),
        )*]
    };
}

pub(super) static FAMILIES: &[Primitive] = families! {
    "find" 2 find;
    "position" 2 position;
    "count" 2 count;
    "remove" 2 remove;
    "delete" 2 delete;
    "substitute" 3 substitute;
    "member" 2 member;
    "assoc" 2 association::<false>;
    "rassoc" 2 association::<true>;
};

pub(super) static BORROWED: &[Primitive] =
    &[Primitive::control("adjoin", Arity::at_least(2), adjoin)];

/// `(adjoin item list key …)`. Unlike `member`, it gives the item to `:key` too.
pub(super) fn adjoin(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    let [test, key] = keys(cx.rt, &args[2..], [":test", ":key"])?;
    cx.rt.expect_length(args[1])?;
    cx.then(
        |cx, found, [item, list, ..]| {
            Ok(Next::Return(if found == Value::NIL { cx.rt.heap.cons(item, list) } else { list }))
        },
        [args[0], args[1]],
    );
    cx.then(
        |cx, item, [list, test, key, _]| {
            Matcher { item, test, key, negated: false, once: true }.scan(cx, list)
        },
        [args[1], test, key],
    );
    if key == Value::NIL { Ok(Next::Return(args[0])) } else { cx.call(key, &[args[0]]) }
}

fn matcher(subject: Value, by: By, [test, test_not, key]: [Value; 3], once: bool) -> Matcher {
    let (item, test, negated) = match by {
        By::Item if test_not != Value::NIL => (subject, test_not, true),
        By::Item => (subject, test, false),
        _ => (Value::MISSING, subject, by == By::Complement),
    };
    Matcher { item, test, key, negated, once }
}

/// Searches for `(name subject sequence key …)`, and gives `finish` the positions of the matches,
/// with the sequence, a vector of its elements, and `extra`.
fn search(
    cx: &mut Control<'_>,
    args: &[Value],
    (by, once): (By, bool),
    extra: Value,
    finish: Resume,
) -> Result<Next> {
    let names = [":test", ":test-not", ":key", ":start", ":end", ":from-end", ":count"];
    let [test, test_not, key, start, end, from_end, count] = keys(cx.rt, &args[2..], names)?;
    let items = elements(cx.rt, args[1])?;
    let window = window(cx.rt, start, end, items.len())?;
    let mut searched = items[window.clone()].to_vec();
    if from_end != Value::NIL {
        searched.reverse();
    }
    let (all, searched) = (Sort::Vector.build(cx.rt, &items)?, Sort::List.build(cx.rt, &searched)?);
    cx.then(finish, [args[1], all, extra]);
    cx.then(locate, [Value::count(window.start), Value::count(window.end), from_end, count]);
    matcher(args[0], by, [test, test_not, key], once).scan(cx, searched)
}

/// From the order of the search to positions in the whole sequence.
fn locate(
    cx: &mut Control<'_>,
    found: Value,
    [start, end, from_end, count]: State,
) -> Result<Next> {
    let most = if count == Value::NIL { usize::MAX } else { cx.rt.expect_count(count)? };
    let found = cx.rt.expect_list(found)?;
    let positions = found.iter().rev().take(most).map(|index| match from_end {
        Value::NIL => start.to_count() + index.to_count(),
        _ => end.to_count() - 1 - index.to_count(),
    });
    Ok(Next::Return(cx.rt.heap.list(&positions.map(Value::count).collect::<Vec<_>>())))
}

fn first(rt: &Runtime, positions: Value) -> Option<Value> {
    rt.heap.items(positions).next()
}

pub(crate) fn find(cx: &mut Control<'_>, args: &[Value], by: By) -> Result<Next> {
    search(cx, args, (by, true), Value::NIL, give_element)
}

fn give_element(cx: &mut Control<'_>, positions: Value, [_, all, ..]: State) -> Result<Next> {
    let found = first(cx.rt, positions).map(|at| cx.rt.heap.field(all, at.to_count()));
    Ok(Next::Return(found.unwrap_or(Value::NIL)))
}

fn position(cx: &mut Control<'_>, args: &[Value], by: By) -> Result<Next> {
    search(cx, args, (by, true), Value::NIL, |cx, positions, _| {
        Ok(Next::Return(first(cx.rt, positions).unwrap_or(Value::NIL)))
    })
}

pub(crate) fn count(cx: &mut Control<'_>, args: &[Value], by: By) -> Result<Next> {
    search(cx, args, (by, false), Value::NIL, |cx, positions, _| {
        Ok(Next::Return(Value::count(cx.rt.expect_length(positions)?)))
    })
}

/// The elements of the vector `all`, with `new` at `positions`, or nothing there if it is missing.
fn edited(rt: &Runtime, all: Value, positions: Value, new: Value) -> Vec<Value> {
    let mut items: Vec<_> = rt.heap.fields(all).iter().copied().map(Some).collect();
    for position in rt.heap.items(positions) {
        items[position.to_count()] = Some(new).filter(|&new| new != Value::MISSING);
    }
    items.into_iter().flatten().collect()
}

fn rebuild(cx: &mut Control<'_>, positions: Value, [sequence, all, new, _]: State) -> Result<Next> {
    let items = edited(cx.rt, all, positions, new);
    Sort::of(sequence).build(cx.rt, &items).map(Next::Return)
}

pub(crate) fn remove(cx: &mut Control<'_>, args: &[Value], by: By) -> Result<Next> {
    search(cx, args, (by, false), Value::MISSING, rebuild)
}

fn substitute(cx: &mut Control<'_>, args: &[Value], by: By) -> Result<Next> {
    search(cx, &args[1..], (by, false), args[0], rebuild)
}

fn delete(cx: &mut Control<'_>, args: &[Value], by: By) -> Result<Next> {
    search(cx, args, (by, false), Value::MISSING, |cx, positions, state| {
        if !state[0].is_pair() {
            return rebuild(cx, positions, state);
        }
        let mut doomed = vec![false; cx.rt.heap.length(state[1])];
        cx.rt.heap.items(positions).for_each(|position| doomed[position.to_count()] = true);
        Ok(Next::Return(unlink(cx.rt, state[0], &doomed)))
    })
}

/// `list` without the pairs that are `doomed`, which the others are linked past.
pub(crate) fn unlink(rt: &mut Runtime, list: Value, doomed: &[bool]) -> Value {
    let head = rt.heap.cons(Value::NIL, list);
    let mut kept = head;
    for &is_doomed in doomed {
        let pair = rt.heap.cdr(kept);
        match rt.heap.as_pair(pair) {
            Some((_, rest)) if is_doomed => rt.heap.set_cdr(kept, rest),
            Some(_) => kept = pair,
            None => break,
        }
    }
    rt.heap.cdr(head)
}

fn list_matcher(rt: &Runtime, args: &[Value], by: By) -> Result<Matcher> {
    Ok(matcher(args[0], by, keys(rt, &args[2..], [":test", ":test-not", ":key"])?, true))
}

fn member(cx: &mut Control<'_>, args: &[Value], by: By) -> Result<Next> {
    cx.rt.expect_length(args[1])?;
    cx.then(
        |cx, positions, [list, ..]| match first(cx.rt, positions) {
            Some(position) => nthcdr(cx.rt, position, list).map(Next::Return),
            None => Ok(Next::Return(Value::NIL)),
        },
        [args[1]],
    );
    list_matcher(cx.rt, args, by)?.scan(cx, args[1])
}

fn association<const BY_CDR: bool>(cx: &mut Control<'_>, args: &[Value], by: By) -> Result<Next> {
    let mut entries = cx.rt.expect_list(args[1])?;
    entries.retain(|&entry| entry != Value::NIL);
    let halves = entries
        .iter()
        .map(|&entry| cx.rt.expect_pair(entry).map(|_| cx.rt.heap.half(entry, BY_CDR)));
    let halves = halves.collect::<Result<Vec<Value>>>()?;
    let (entries, halves) =
        (Sort::Vector.build(cx.rt, &entries)?, Sort::List.build(cx.rt, &halves)?);
    cx.then(give_element, [Value::NIL, entries]);
    list_matcher(cx.rt, args, by)?.scan(cx, halves)
}
