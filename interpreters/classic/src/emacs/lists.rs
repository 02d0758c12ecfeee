//! Lists, association lists and property lists.

use lisplab_library::subset::{compute, find_pair, perform};
use lisplab_library::{Keys, Table};
use lisplab_runtime::{Arity, Control, Next, Primitive, Result, Runtime, Value};

use super::functions::equal;
use crate::names::{BINARY, TERNARY, UNARY};
use crate::shared::symbols::{set, set_plist};
use crate::textbook::keys::optional;
use crate::textbook::lists::{getf, plist_tail, putf};
use crate::textbook::searching::unlink;
use crate::textbook::sequences::{Sort, elements};

type Sameness = fn(&Runtime, Value, Value) -> bool;

const EQ: Sameness = |_, a, b| a == b;

pub(super) static PROCEDURES: &[Primitive] = &[
    Primitive::plain("assq", BINARY, |rt, args| entry(rt, args, false, EQ)),
    Primitive::control("assoc", Arity::between(2, 3), |cx, args| match optional(args, 2) {
        Value::NIL => entry(cx.rt, args, false, equal).map(Next::Return),
        _ => perform("assoc", cx, args),
    }),
    Primitive::plain("setcar", BINARY, |rt, args| {
        rt.expect_pair(args[0])?;
        rt.heap.set_car(args[0], args[1]);
        Ok(args[1])
    }),
    Primitive::plain("setcdr", BINARY, |rt, args| {
        rt.expect_pair(args[0])?;
        rt.heap.set_cdr(args[0], args[1]);
        Ok(args[1])
    }),
    Primitive::plain("car-safe", UNARY, |rt, args| {
        Ok(rt.heap.as_pair(args[0]).map_or(Value::NIL, |it| it.0))
    }),
    Primitive::plain("cdr-safe", UNARY, |rt, args| {
        Ok(rt.heap.as_pair(args[0]).map_or(Value::NIL, |it| it.1))
    }),
    Primitive::plain("nlistp", UNARY, |rt, args| {
        Ok(rt.boolean(!args[0].is_pair() && args[0] != Value::NIL))
    }),
    Primitive::plain("remq", BINARY, |rt, args| without(rt, args, EQ)),
    Primitive::plain("remove", BINARY, |rt, args| without(rt, args, equal)),
    Primitive::plain("delq", BINARY, |rt, args| delete(rt, args[1], |_, item| item == args[0])),
    Primitive::plain("delete", BINARY, |rt, args| {
        if !args[1].is_pair() {
            return without(rt, args, equal);
        }
        delete(rt, args[1], |rt, item| equal(rt, item, args[0]))
    }),
    Primitive::plain("assq-delete-all", BINARY, |rt, args| {
        delete(rt, args[1], |rt, entry| {
            rt.heap.as_pair(entry).is_some_and(|(key, _)| key == args[0])
        })
    }),
    Primitive::plain("delete-dups", UNARY, |rt, args| {
        let repeated = repeated(rt, args[0])?;
        Ok(unlink(rt, args[0], &repeated))
    }),
    Primitive::plain("rassq", BINARY, |rt, args| entry(rt, args, true, EQ)),
    Primitive::plain("rassoc", BINARY, |rt, args| entry(rt, args, true, equal)),
    Primitive::plain("assoc-default", BINARY, |rt, args| {
        entry(rt, args, false, equal).and_then(|entry| compute("cdr", rt, &[entry]))
    }),
    Primitive::plain("alist-get", Arity::between(2, 5), |rt, args| {
        let entry = entry(rt, args, false, sameness(rt, optional(args, 4))?)?;
        Ok(rt.heap.as_pair(entry).map_or(optional(args, 2), |(_, value)| value))
    }),
    Primitive::plain("setplist", BINARY, set_plist),
    Primitive::plain("proper-list-p", UNARY, |rt, args| {
        Ok(rt.list_length(args[0]).map_or(Value::NIL, Value::count))
    }),
    Primitive::plain("plist-get", BINARY, getf),
    Primitive::plain("plist-member", BINARY, |rt, args| plist_tail(rt, args[0], args[1])),
    Primitive::plain("plist-put", TERNARY, |rt, args| {
        if plist_tail(rt, args[0], args[1])? != Value::NIL {
            return putf(rt, args);
        }
        let property = rt.heap.list(&args[1..]);
        compute("append!", rt, &[args[0], property])
    }),
    Primitive::control("add-to-list", Arity::between(2, 3), add_to_list),
    Primitive::plain("number-sequence", Arity::between(1, 3), number_sequence),
];

fn without(rt: &mut Runtime, args: &[Value], same: Sameness) -> Result<Value> {
    let mut items = elements(rt, args[1])?;
    items.retain(|&item| !same(rt, item, args[0]));
    Sort::of(args[1]).build(rt, &items)
}

fn delete(rt: &mut Runtime, list: Value, goes: impl Fn(&Runtime, Value) -> bool) -> Result<Value> {
    let doomed: Vec<bool> = rt.expect_list(list)?.into_iter().map(|item| goes(rt, item)).collect();
    Ok(unlink(rt, list, &doomed))
}

/// For each element of `list`, whether an equal one comes before it.
pub(super) fn repeated(rt: &mut Runtime, list: Value) -> Result<Vec<bool>> {
    let (items, seen) = (rt.expect_list(list)?, Table::create(rt, Keys::Equal));
    let is_repeated = |item| {
        let was_seen = seen.get(rt, item)?.is_some();
        seen.set(rt, item, item).map(|()| was_seen)
    };
    items.into_iter().map(is_repeated).collect()
}

/// For `(assoc key alist)`, the first entry with that car, or else that cdr.
#[inline(always)]
fn entry(
    rt: &Runtime,
    args: &[Value],
    by_cdr: bool,
    same: impl Fn(&Runtime, Value, Value) -> bool,
) -> Result<Value> {
    let key = args[0];
    let matches = |entry: Value| Ok(entry.is_pair() && same(rt, key, rt.heap.half(entry, by_cdr)));
    Ok(find_pair(rt, args[1], matches)?.map_or(Value::NIL, |pair| rt.heap.car(pair)))
}

fn sameness(rt: &Runtime, test: Value) -> Result<Sameness> {
    if test == Value::NIL {
        return Ok(EQ);
    }
    match rt.as_primitive(rt.designated_function(test)?).map(|primitive| primitive.name) {
        Some("eq") => Ok(EQ),
        Some("eqv?") => Ok(Runtime::eqv),
        Some("equal" | "string=" | "string-equal") => Ok(equal),
        _ => Err(rt.type_error("eq, eql, equal or string= as the test", test)),
    }
}

/// `(put key alist … value)`: the list, changed or with a new entry in front.
pub(crate) fn put_in_alist(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let (value, args) = (args[args.len() - 1], &args[..args.len() - 1]);
    let found = entry(rt, args, false, sameness(rt, optional(args, 4))?)?;
    if optional(args, 3) != Value::NIL && rt.eqv(value, args[2]) {
        return delete(rt, args[1], |_, entry| entry == found);
    } else if found == Value::NIL {
        let entry = rt.heap.cons(args[0], value);
        return Ok(rt.heap.cons(entry, args[1]));
    }
    rt.heap.set_cdr(found, value);
    Ok(args[1])
}

fn add_to_list(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    let name = cx.rt.expect_symbol(args[0])?.variable();
    let list = cx.host.inherited(cx.rt, name).ok_or_else(|| cx.rt.unbound_error(name))?;
    if cx.rt.expect_list(list)?.iter().any(|&item| equal(cx.rt, item, args[1])) {
        return Ok(Next::Return(list));
    }
    let new = cx.rt.heap.list(&args[1..2]);
    let list = compute(
        "append",
        cx.rt,
        &if optional(args, 2) == Value::NIL { [new, list] } else { [list, new] },
    )?;
    set(cx, &[args[0], list])
}

fn number_sequence(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let given = |index, default| {
        Some(optional(args, index)).filter(|&it| it != Value::NIL).unwrap_or(default)
    };
    let (from, to, step) = (args[0], given(1, args[0]), given(2, Value::small(1)));
    let distance = rt.subtract(to, from)?;
    let turns = rt.divide(distance, step)?;
    let count = (rt.expect_float(turns)?.floor() + 1.0).max(0.0);
    let count = rt.integer(count as i64);
    compute("iota", rt, &[count, from, step])
}
