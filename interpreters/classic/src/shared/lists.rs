//! The classic procedures on lists that Scheme has no twin of.

use lisplab_library::subset::{compute, perform};
use lisplab_runtime::{Arity, Control, Next, Primitive, Result, Runtime, Value};

use crate::names::{BINARY, UNARY};

pub(super) static PROCEDURES: &[Primitive] = &[
    Primitive::plain("atom", UNARY, |rt, args| Ok(rt.boolean(!args[0].is_pair()))),
    Primitive::plain("atom?", UNARY, |rt, args| Ok(rt.boolean(!args[0].is_pair()))),
    Primitive::plain("listp", UNARY, |rt, args| Ok(rt.boolean(is_list(args[0])))),
    Primitive::plain("nthcdr", BINARY, |rt, args| nthcdr(rt, args[0], args[1])),
    Primitive::plain("nth", BINARY, |rt, args| match nthcdr(rt, args[0], args[1])? {
        Value::NIL => Ok(Value::NIL),
        tail => Ok(rt.heap.as_pair(tail).ok_or_else(|| rt.type_error("a list", args[1]))?.0),
    }),
    Primitive::plain("rplaca", BINARY, |rt, args| compute("set-car!", rt, args).map(|_| args[0])),
    Primitive::plain("rplacd", BINARY, |rt, args| compute("set-cdr!", rt, args).map(|_| args[0])),
    Primitive::control("mapc", Arity::at_least(2), |cx, args| {
        cx.then(|_, _, [list, ..]| Ok(Next::Return(list)), [args[1]]);
        perform("for-each", cx, args)
    }),
    Primitive::control("mapcan", Arity::at_least(2), |cx, args| {
        cx.then(|cx, lists, _| splice(cx, lists).map_err(|error| error.within("mapcan")), []);
        perform("map", cx, args)
    }),
];

/// Joins the lists in `lists`, by changing their ends.
pub(crate) fn splice(cx: &mut Control<'_>, lists: Value) -> Result<Next> {
    let lists = cx.rt.expect_list(lists)?;
    perform("append!", cx, &lists)
}

/// Whether `value` is a pair or the empty list.
pub(crate) fn is_list(value: Value) -> bool {
    value.is_pair() || value == Value::NIL
}

/// What is left of `list` after `count` cdrs: the empty list, if it runs out.
pub(crate) fn nthcdr(rt: &mut Runtime, count: Value, list: Value) -> Result<Value> {
    // Emacs takes a negative count for 0.
    if count.as_fixnum().is_some_and(|count| count < 0) && crate::emacs::is_running(rt) {
        return Ok(list);
    }
    let mut tail = list;
    for _ in 0..rt.expect_count(count)? {
        if tail == Value::NIL {
            break;
        }
        rt.meter.breathe()?;
        tail = rt.heap.as_pair(tail).ok_or_else(|| rt.type_error("a list", list))?.1;
    }
    Ok(tail)
}
