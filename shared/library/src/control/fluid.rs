//! Values that hold for a dynamic extent: parameters, special variables and `dynamic-let`.
//!
//! All are bound shallowly. Reading one reads a cell, and a binding is an exchange that the
//! extent undoes and redoes.

use lisplab_runtime::{
    Arity, Control, EventKind, Kind, Next, Origin, Primitive, Result, State, Value,
};

use super::extent::{self, Extent, Purpose};

pub(super) static PRIMITIVES: &[Primitive] =
    &[Primitive::control("make-parameter", Arity::between(1, 2), |cx, args| {
        let converter = args.get(1).copied().unwrap_or(Value::FALSE);
        cx.then(
            |cx, value, [converter, ..]| {
                Ok(Next::Return(cx.rt.heap.block(Kind::Parameter, &[value, converter])))
            },
            [converter],
        );
        convert(cx, converter, args[0])
    })];

/// `(%parameterize thunk parameter value …)`.
pub static PARAMETERIZE: Primitive =
    Primitive::control("parameterize", Arity::at_least(1), |cx, args| {
        if let Some(&other) = args[1..].iter().step_by(2).find(|each| !each.is(Kind::Parameter)) {
            return Err(cx.rt.type_error("a parameter made by make-parameter", other));
        }
        let pending = cx.rt.heap.list(&args[1..]);
        parameterize(cx, args[0], pending, Value::NIL)
    });

/// `(%bind-globals thunk binder value …)` gives global variables those values during the call. A
/// binder is a number from [`lisplab_runtime::Globals::add_binder`].
pub static BIND_GLOBALS: Primitive =
    Primitive::control("%bind-globals", Arity::at_least(1), |cx, args| {
        extent::leave_on_return(cx);
        for &[binder, held] in args[1..].as_chunks().0 {
            let (name, site) = cx.rt.globals.binder(binder.to_count());
            Extent::push(cx.rt, Purpose::SwapGlobal { name, held, binder }).swap(cx.rt);
            if cx.rt.watching {
                let origin = Origin::Special(site);
                cx.rt.emit(site, EventKind::Bind { name, value: Some(held), origin });
            }
        }
        cx.call(args[0], &[])
    });

/// Calls `thunk` with `value` in the first field of `block`, such as a parameter.
pub fn with_swapped(
    cx: &mut Control<'_>,
    block: Value,
    value: Value,
    thunk: Value,
) -> Result<Next> {
    extent::leave_on_return(cx);
    Extent::push(cx.rt, Purpose::SwapField { block, held: value }).swap(cx.rt);
    cx.call(thunk, &[])
}

fn convert(cx: &mut Control<'_>, converter: Value, value: Value) -> Result<Next> {
    if converter == Value::FALSE { Ok(Next::Return(value)) } else { cx.call(converter, &[value]) }
}

/// Converts the `pending` values one by one, and only then binds them all.
fn parameterize(
    cx: &mut Control<'_>,
    thunk: Value,
    pending: Value,
    converted: Value,
) -> Result<Next> {
    if let Some((parameter, rest)) = cx.rt.heap.as_pair(pending) {
        let (value, rest) = cx.rt.expect_pair(rest)?;
        cx.then(note_converted, [thunk, parameter, rest, converted]);
        return convert(cx, cx.rt.heap.field(parameter, 1), value);
    }
    extent::leave_on_return(cx);
    for binding in cx.rt.expect_list(converted)? {
        let (block, held) = cx.rt.heap.pair(binding);
        Extent::push(cx.rt, Purpose::SwapField { block, held }).swap(cx.rt);
    }
    cx.call(thunk, &[])
}

fn note_converted(cx: &mut Control<'_>, value: Value, state: State) -> Result<Next> {
    let [thunk, parameter, pending, converted] = state;
    let binding = cx.rt.heap.cons(parameter, value);
    let converted = cx.rt.heap.cons(binding, converted);
    parameterize(cx, thunk, pending, converted)
}
