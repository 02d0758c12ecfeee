//! Functions as values. A list that starts with `lambda` is one, as is a symbol that names one.

use lisplab_library::subset::{compute, perform};
use lisplab_runtime::{Arity, Control, Next, Primitive, Result, Runtime, Value};

use crate::common_lisp::functions::partially;
use crate::names::{BINARY, UNARY};
use crate::shared::symbols::{self, function_of};
use crate::textbook::equality::Likeness;

pub(super) static PROCEDURES: &[Primitive] = &[
    Primitive::control("funcall", Arity::at_least(1), funcall),
    Primitive::control("apply", Arity::at_least(2), |cx, args| {
        with_function(cx, "apply", args, |cx, args| perform("apply", cx, args))
    }),
    Primitive::control("apply-partially", Arity::at_least(1), |cx, args| {
        partially(cx, &FUNCALL, args)
    }),
    Primitive::plain("functionp", UNARY, |rt, args| {
        let is_named = rt.designated_function(args[0]).is_ok_and(Value::is_procedure);
        let is_function = is_named || is_lambda(rt, args[0]);
        Ok(rt.boolean(is_function))
    }),
    Primitive::control("defalias", Arity::between(2, 3), |cx, args| {
        cx.then(|_, _, [name, ..]| Ok(Next::Return(name)), [args[0]]);
        fset(cx, args)
    }),
    Primitive::control("fset", BINARY, fset),
    Primitive::control("symbol-function", UNARY, |cx, args| {
        Ok(Next::Return(function_of(cx, args[0])?.unwrap_or(Value::NIL)))
    }),
    Primitive::plain("always", Arity::at_least(0), |rt, _| Ok(rt.boolean(true))),
    Primitive::plain("make-symbol", UNARY, |rt, args| {
        let name = rt.expect_text(args[0])?;
        Ok(rt.symbols.uninterned(&name).into())
    }),
    Primitive::plain("ignore", Arity::at_least(0), |_, _| Ok(Value::NIL)),
    // The libraries that primers ask for are built in.
    Primitive::plain("require", Arity::between(1, 3), |_, args| Ok(args[0])),
    Primitive::plain("provide", UNARY, |_, args| Ok(args[0])),
    // Emacs keeps each float in a box of its own.
    Primitive::plain("eq", BINARY, |rt, args| {
        Ok(rt.boolean(args[0] == args[1] && rt.heap.as_float(args[0]).is_none()))
    }),
    Primitive::plain("equal", BINARY, |rt, args| Ok(rt.boolean(equal(rt, args[0], args[1])))),
    Primitive::plain("xor", BINARY, |rt, args| match *args {
        [Value::NIL, other] | [other, Value::NIL] => Ok(other),
        _ => compute("not", rt, &args[..1]),
    }),
];

static FUNCALL: Primitive = Primitive::control("funcall", Arity::at_least(1), funcall);

pub(super) fn equal(rt: &Runtime, a: Value, b: Value) -> bool {
    Likeness::Contents.holds(rt, a, b)
}

fn funcall(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    with_function(cx, "funcall", args, |cx, args| cx.call(args[0], &args[1..]))
}

fn fset(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    if !is_lambda(cx.rt, args[1]) {
        return symbols::fset(cx, args);
    }
    cx.then(
        |cx, function, [name, list, ..]| {
            symbols::fset(cx, &[name, function]).map(|_| Next::Return(list))
        },
        [args[0], args[1]],
    );
    Ok(Next::Evaluate { form: args[1], environment: Value::MISSING })
}

fn is_lambda(rt: &Runtime, value: Value) -> bool {
    let head = rt.heap.as_pair(value).and_then(|(head, _)| head.as_symbol());
    head.is_some_and(|head| rt.symbols.text(head) == "lambda")
}

/// Does `work`, unless the first of `args` is a `lambda` list. That is evaluated first, and the
/// function named `again` is called with the function in its place.
#[inline]
pub(super) fn with_function(
    cx: &mut Control<'_>,
    again: &str,
    args: &[Value],
    work: impl FnOnce(&mut Control<'_>, &[Value]) -> Result<Next>,
) -> Result<Next> {
    if !is_lambda(cx.rt, args[0]) {
        return work(cx, args);
    }
    let (again, rest) = (cx.rt.symbol(again), cx.rt.heap.list(&args[1..]));
    cx.then(
        |cx, function, [again, rest, ..]| {
            let arguments = [vec![function], cx.rt.expect_list(rest)?].concat();
            cx.call(again, &arguments)
        },
        [again, rest],
    );
    Ok(Next::Evaluate { form: args[0], environment: Value::MISSING })
}
