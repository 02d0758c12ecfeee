//! `equal`, `make-list`, and the procedures that make functions.

use lisplab_library::subset::{compute, named};
use lisplab_runtime::{Arity, Control, Next, Primitive, Result, Value};

use crate::names::{BINARY, UNARY};
use crate::shared::symbols::function_of;
use crate::textbook::equality::Likeness;
use crate::textbook::keys::keys;

pub(super) static PROCEDURES: &[Primitive] = &[
    Primitive::plain("equal", BINARY, |rt, args| {
        Ok(rt.boolean(Likeness::Lists.holds(rt, args[0], args[1])))
    }),
    Primitive::plain("make-list", Arity::at_least(1), |rt, args| {
        let [element] = keys(rt, &args[1..], [":initial-element"])?;
        compute("make-list", rt, &[args[0], element])
    }),
    Primitive::plain("float", Arity::between(1, 2), |rt, args| compute("inexact", rt, &args[..1])),
    Primitive::control("fdefinition", UNARY, |cx, args| {
        function_of(cx, args[0])?.map(Next::Return)
    }),
    Primitive::control("constantly", UNARY, |cx, args| partially(cx, &FIRST, args)),
    Primitive::control("complement", UNARY, |cx, args| partially(cx, &NEGATED_CALL, args)),
];

static FIRST: Primitive = Primitive::plain("constantly", Arity::at_least(1), |_, args| Ok(args[0]));

static NEGATED_CALL: Primitive =
    Primitive::control("complement", Arity::at_least(1), |cx, args| {
        cx.then(|cx, answer, _| compute("not", cx.rt, &[answer]).map(Next::Return), []);
        cx.call(args[0], &args[1..])
    });

/// Gives a function that calls `primitive` on `fixed` and then its own arguments. Only an engine can
/// make one, so this evaluates `(lambda rest (apply primitive 'fixed … rest))`.
pub(crate) fn partially(
    cx: &mut Control<'_>,
    primitive: &'static Primitive,
    fixed: &[Value],
) -> Result<Next> {
    let rt = &mut *cx.rt;
    let (quote, lambda, rest) =
        (rt.symbol("quote"), rt.symbol("lambda"), rt.symbols.hidden("rest").into());
    let mut call = vec![rt.primitive(named("apply")), rt.primitive(primitive)];
    call.extend(fixed.iter().map(|&value| rt.heap.list(&[quote, value])));
    call.push(rest);
    let call = rt.heap.list(&call);
    Ok(Next::Evaluate { form: rt.heap.list(&[lambda, rest, call]), environment: Value::MISSING })
}
