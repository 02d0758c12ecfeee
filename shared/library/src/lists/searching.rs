//! Looking for an element of a list, or for a key in an association list.

use std::ops::ControlFlow::{Break, Continue};

use lisplab_runtime::{Arity, Control, Next, Primitive, Result, Runtime, State, Truth, Value};

use super::spine::{find_pair, new_list, reverse_onto};
use crate::hash_tables::{Keys, Table};
use crate::walk::{Turn, Walk, walk_list};

pub(crate) static SEARCHING: &[Primitive] = &[
    Primitive::plain("memq", Arity::exactly(2), |rt, args| tail_with(rt, args, |a, b| a == b)),
    Primitive::plain("memv", Arity::exactly(2), |rt, args| {
        tail_with(rt, args, |a, b| rt.eqv(a, b))
    }),
    Primitive::control("member", Arity::between(2, 3), |cx, args| match *args {
        [sought, list, same] => walk_list::<Member>(cx, same, list, sought),
        _ => tail_with(cx.rt, args, |a, b| cx.rt.equal(a, b)).map(Next::Return),
    }),
    Primitive::plain("assq", Arity::exactly(2), |rt, args| entry_with(rt, args, |a, b| a == b)),
    Primitive::plain("assv", Arity::exactly(2), |rt, args| {
        entry_with(rt, args, |a, b| rt.eqv(a, b))
    }),
    Primitive::control("assoc", Arity::between(2, 3), |cx, args| match *args {
        [key, list, same] => walk_list::<Assoc>(cx, same, list, key),
        _ => entry_with(cx.rt, args, |a, b| cx.rt.equal(a, b)).map(Next::Return),
    }),
    Primitive::control("delete", Arity::between(2, 3), delete),
    Primitive::control("delete-duplicates", Arity::between(1, 2), delete_duplicates),
];

#[inline(always)]
fn tail_with(rt: &Runtime, args: &[Value], same: impl Fn(Value, Value) -> bool) -> Result<Value> {
    let is_sought = likeness(args[0], same);
    Ok(find_pair(rt, args[1], |item| Ok(is_sought(item)))?.unwrap_or(rt.boolean(false)))
}

#[inline(always)]
fn entry_with(rt: &Runtime, args: &[Value], same: impl Fn(Value, Value) -> bool) -> Result<Value> {
    let is_sought = likeness(args[0], same);
    // Where `nil` is false, it is also the custom for an entry that has been struck out.
    let is_blank = |entry| entry == Value::NIL && rt.conventions.truth == Truth::Nil;
    let found = find_pair(rt, args[1], |entry| {
        Ok((entry.is_pair() || !is_blank(entry)) && is_sought(key_of(rt, entry)?))
    })?;
    Ok(found.map_or(rt.boolean(false), |pair| rt.heap.car(pair)))
}

/// The test for being the `same` as `sought`, which for most keys is a comparison of words.
#[inline(always)]
fn likeness(sought: Value, same: impl Fn(Value, Value) -> bool) -> impl Fn(Value) -> bool {
    let is_word = sought.is_word();
    move |item| item == sought || !is_word && same(sought, item)
}

#[inline(always)]
fn key_of(rt: &Runtime, entry: Value) -> Result<Value> {
    if entry.is_pair() {
        return Ok(rt.heap.car(entry));
    }
    Err(rt.type_error("a pair as each entry of the association list", entry))
}

/// Carries what it seeks.
struct Member;

impl Walk for Member {
    const NAME: &str = "member";

    fn arrange(rt: &mut Runtime, sought: Value) -> Result<()> {
        rt.arguments.insert(0, sought);
        Ok(())
    }

    fn absorb(rt: &mut Runtime, sought: Value, pair: Value, result: Value) -> Turn {
        if rt.is_true(result) { Break(pair) } else { Continue(sought) }
    }

    fn finish(rt: &mut Runtime, _: Value) -> Value {
        rt.boolean(false)
    }
}

/// Carries the key that it seeks.
struct Assoc;

impl Walk for Assoc {
    const NAME: &str = "assoc";

    fn arrange(rt: &mut Runtime, key: Value) -> Result<()> {
        rt.arguments[0] = key_of(rt, rt.arguments[0])?;
        Member::arrange(rt, key)
    }

    fn absorb(rt: &mut Runtime, key: Value, pair: Value, result: Value) -> Turn {
        Member::absorb(rt, key, pair, result).map_break(|pair| rt.heap.car(pair))
    }

    fn finish(rt: &mut Runtime, key: Value) -> Value {
        Member::finish(rt, key)
    }
}

fn delete(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    let rt = &mut *cx.rt;
    if let [unwanted, list, same] = *args {
        let carried = rt.heap.cons(unwanted, Value::NIL);
        return walk_list::<Delete>(cx, same, list, carried);
    }
    let mut items = rt.expect_list(args[1])?;
    items.retain(|&item| !rt.equal(args[0], item));
    new_list(rt, &items).map(Next::Return)
}

/// Carries the unwanted value, in front of the elements kept, last first.
struct Delete;

impl Walk for Delete {
    const NAME: &str = "delete";

    fn arrange(rt: &mut Runtime, carried: Value) -> Result<()> {
        Member::arrange(rt, rt.heap.car(carried))
    }

    fn absorb(rt: &mut Runtime, carried: Value, pair: Value, result: Value) -> Turn {
        if rt.is_true(result) {
            return Continue(carried);
        }
        let (unwanted, kept) = rt.heap.pair(carried);
        Continue(rt.heap.list_onto(&[unwanted, rt.heap.car(pair)], kept))
    }

    fn finish(rt: &mut Runtime, carried: Value) -> Value {
        let kept = rt.heap.cdr(carried);
        reverse_onto(&mut rt.heap, kept, Value::NIL)
    }
}

fn delete_duplicates(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    let rt = &mut *cx.rt;
    let items = rt.expect_list(args[0])?;
    if let [_, same] = *args {
        let list = new_list(rt, &items)?;
        return keep_first(cx, list, [same, Value::NIL, Value::NIL, Value::NIL]);
    }
    let table = Table::create(rt, Keys::Equal);
    for item in items {
        rt.meter.breathe()?;
        table.set(rt, item, item)?;
    }
    let distinct: Vec<Value> = table.entries(rt).map(|(key, _)| key).collect();
    new_list(rt, &distinct).map(Next::Return)
}

/// Keeps the first element of `list`, and goes on with the others that differ from it.
fn keep_first(cx: &mut Control<'_>, list: Value, [same, kept, ..]: State) -> Result<Next> {
    let heap = &mut cx.rt.heap;
    let Some((first, rest)) = heap.as_pair(list) else {
        return Ok(Next::Return(reverse_onto(heap, kept, Value::NIL)));
    };
    let kept = heap.cons(first, kept);
    cx.then(keep_first, [same, kept]);
    delete(cx, &[first, rest, same])
}
