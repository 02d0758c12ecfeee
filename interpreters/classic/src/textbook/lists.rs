//! The ends of lists, and lists of keys and values.

use lisplab_library::subset::compute;
use lisplab_runtime::{Arity, Primitive, Result, Runtime, Value};

use super::keys::optional;
use super::sequences::Sort;
use crate::names::{BINARY, TERNARY, UNARY};
use crate::shared::lists::nthcdr;
use crate::shared::loops::GOES_ON;

pub(super) static COMMON: &[Primitive] = &[
    Primitive::plain("last", Arity::between(1, 2), |rt, args| {
        let before = all_but_last(rt, args)?;
        nthcdr(rt, before, args[0])
    }),
    Primitive::plain("butlast", Arity::between(1, 2), |rt, args| {
        let before = all_but_last(rt, args)?;
        compute("list-head", rt, &[args[0], before])
    }),
    Primitive::plain("nbutlast", Arity::between(1, 2), |rt, args| {
        let before = all_but_last(rt, args)?;
        put_tail(rt, &[before, args[0], Value::NIL])
    }),
    Primitive::plain("copy-alist", UNARY, |rt, args| {
        let mut entries = rt.expect_list(args[0])?;
        for entry in &mut entries {
            *entry =
                rt.heap.as_pair(*entry).map_or(*entry, |(key, value)| rt.heap.cons(key, value));
        }
        Sort::List.build(rt, &entries)
    }),
];

pub(super) static BORROWED: &[Primitive] = &[
    Primitive::plain("endp", UNARY, |rt, args| {
        let goes_on = rt.primitive(&GOES_ON);
        let goes_on = rt.call_plain(goes_on, args).unwrap_or(Ok(Value::NIL))?;
        Ok(rt.boolean(!rt.is_true(goes_on)))
    }),
    Primitive::plain("copy-list", UNARY, |rt, args| compute("list-copy", rt, args)),
    Primitive::plain("list-length", UNARY, |rt, args| compute("length", rt, args)),
    Primitive::plain("revappend", BINARY, |rt, args| {
        let items = rt.expect_list(args[0])?;
        Ok(items.iter().fold(args[1], |list, &item| rt.heap.cons(item, list)))
    }),
    Primitive::plain("acons", TERNARY, |rt, args| {
        let entry = rt.heap.cons(args[0], args[1]);
        Ok(rt.heap.cons(entry, args[2]))
    }),
    Primitive::plain("pairlis", Arity::between(2, 3), |rt, args| {
        let both = rt.expect_list(args[0])?.into_iter().zip(rt.expect_list(args[1])?);
        let mut entries: Vec<Value> = both.map(|(key, value)| rt.heap.cons(key, value)).collect();
        if !crate::emacs::is_running(rt) {
            entries.reverse();
        }
        Ok(rt.heap.list_onto(&entries, optional(args, 2)))
    }),
    Primitive::plain("getf", Arity::between(2, 3), getf),
    Primitive::plain("ldiff", BINARY, |rt, args| {
        let mut items = rt.expect_list(args[0])?;
        items.truncate(pairs_before(rt, args[0], args[1])?.unwrap_or(items.len()));
        Sort::List.build(rt, &items)
    }),
    Primitive::plain("tailp", BINARY, |rt, args| {
        Ok(rt.boolean(pairs_before(rt, args[1], args[0])?.is_some()))
    }),
];

/// For `(last list n)`, how many pairs come before the last `n`.
fn all_but_last(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let wanted = args.get(1).map_or(Ok(1), |&count| rt.expect_count(count))?;
    if !args[0].is_pair() {
        return rt.expect_length(args[0]).map(Value::count);
    }
    // The list may have a dot. This fails if it is circular.
    compute("last-pair", rt, &args[..1])?;
    Ok(Value::count(rt.heap.items(args[0]).count().saturating_sub(wanted)))
}

/// How many pairs of `list` come before `tail`, if that is one of its tails.
fn pairs_before(rt: &Runtime, list: Value, tail: Value) -> Result<Option<usize>> {
    rt.expect_length(list)?;
    let mut tails = std::iter::successors(Some(list), |&pair| Some(rt.heap.as_pair(pair)?.1));
    Ok(tails.position(|each| each == tail))
}

/// The tail of `plist` that starts with `key`, or nil.
pub(crate) fn plist_tail(rt: &mut Runtime, plist: Value, key: Value) -> Result<Value> {
    rt.expect_length(plist)?;
    let position = rt.heap.items(plist).step_by(2).position(|each| each == key);
    position.map_or(Ok(Value::NIL), |position| nthcdr(rt, Value::count(2 * position), plist))
}

/// `(getf plist key default)`.
pub(crate) fn getf(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let tail = plist_tail(rt, args[0], args[1])?;
    Ok(rt.heap.items(tail).nth(1).unwrap_or(optional(args, 2)))
}

/// `(putf plist key … value)`: the list, changed or with the new key in front.
pub(crate) fn putf(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let value = args[args.len() - 1];
    match plist_tail(rt, args[0], args[1])? {
        Value::NIL => Ok(rt.heap.list_onto(&[args[1], value], args[0])),
        tail => compute("list-set!", rt, &[tail, Value::small(1), value]).map(|_| args[0]),
    }
}

/// `(remove plist key)`: the list, changed to be without the key and its value.
pub(super) fn without_property(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let tail = plist_tail(rt, args[0], args[1])?;
    let before = pairs_before(rt, args[0], tail)?.unwrap_or(0);
    let rest = nthcdr(rt, Value::small(2), tail)?;
    put_tail(rt, &[Value::count(before), args[0], rest])
}

/// `(put count list tail)`: the list, changed to go on with `tail` after `count` elements.
pub(super) fn put_tail(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let Some(before) = rt.expect_count(args[0])?.checked_sub(1) else { return Ok(args[2]) };
    let pair = nthcdr(rt, Value::count(before), args[1])?;
    compute("set-cdr!", rt, &[pair, args[2]]).map(|_| args[1])
}
