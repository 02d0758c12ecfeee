//! What a symbol holds: a value, a function and a list of properties.

use std::collections::BTreeMap;

use lisplab_runtime::{
    Arity, Control, Kind, Name, Next, Primitive, Result, Runtime, Symbol, Trace, Tracer, Truth,
    Value,
};

use crate::names::{BINARY, TERNARY, UNARY};

pub(super) static PROCEDURES: &[Primitive] = &[
    Primitive::plain("symbolp", UNARY, |rt, args| Ok(rt.boolean(is_symbol(rt, args[0])))),
    Primitive::control("boundp", UNARY, |cx, args| {
        let is_bound = value_of(cx, args[0])?.is_ok();
        Ok(Next::Return(cx.rt.boolean(is_bound)))
    }),
    Primitive::control("symbol-value", UNARY, |cx, args| value_of(cx, args[0])?.map(Next::Return)),
    Primitive::control("set", BINARY, set),
    Primitive::control("makunbound", UNARY, |cx, args| {
        let name = variable(cx.rt, args[0])?;
        unbind(cx, name);
        Ok(Next::Return(args[0]))
    }),
    Primitive::control("fmakunbound", UNARY, |cx, args| {
        let name = cx.rt.expect_symbol(args[0])?.within(cx.rt.conventions.function_space);
        unbind(cx, name);
        Ok(Next::Return(args[0]))
    }),
    Primitive::control("fboundp", UNARY, |cx, args| {
        let is_bound = function_of(cx, args[0])?.is_ok_and(Value::is_procedure);
        Ok(Next::Return(cx.rt.boolean(is_bound)))
    }),
    Primitive::control("symbol-function", UNARY, |cx, args| {
        function_of(cx, args[0])?.map(Next::Return)
    }),
    Primitive::control("fset", BINARY, fset),
    Primitive::plain("get", Arity::between(2, 3), get),
    Primitive::plain("getprop", Arity::between(2, 3), get),
    Primitive::plain("put", TERNARY, put),
    Primitive::plain("putprop", TERNARY, put),
    Primitive::plain("remprop", BINARY, |rt, args| {
        let properties = properties(rt, args[0])?;
        let position = properties.iter().position(|&[key, _]| key == args[1]);
        let removed = position.map(|position| properties.remove(position));
        Ok(rt.boolean(removed.is_some()))
    }),
    Primitive::plain("symbol-plist", UNARY, |rt, args| {
        let mut properties = properties(rt, args[0])?.clone();
        // Emacs adds a property at the end, and the others at the front.
        if !crate::emacs::is_running(rt) {
            properties.reverse();
        }
        Ok(rt.heap.list(properties.as_flattened()))
    }),
];

/// Whether `value` is a symbol, as the empty list is where it is called `nil`.
pub(crate) fn is_symbol(rt: &Runtime, value: Value) -> bool {
    value.is(Kind::Symbol) || (value == Value::NIL && rt.conventions.truth == Truth::Nil)
}

/// Whether `value` is a symbol such as `:test`.
pub(crate) fn is_keyword(rt: &Runtime, value: Value) -> bool {
    value.as_symbol().is_some_and(|symbol| rt.symbols.text(symbol).starts_with(':'))
}

/// The symbol that `value` is, `nil` included.
pub(crate) fn symbol(rt: &mut Runtime, value: Value) -> Result<Symbol> {
    if value == Value::NIL && is_symbol(rt, value) {
        return Ok(rt.symbols.intern("nil"));
    }
    rt.expect_symbol(value)
}

fn is_constant(rt: &Runtime, value: Value) -> bool {
    rt.conventions.truth == Truth::Nil
        && (value == Value::NIL || value == rt.boolean(true) || is_keyword(rt, value))
}

/// The variable that the symbol `value` names.
pub(crate) fn variable(rt: &Runtime, value: Value) -> Result<Name> {
    if is_constant(rt, value) {
        return Err(rt.type_error("a symbol that is not a constant", value));
    }
    Ok(rt.expect_symbol(value)?.variable())
}

/// The value of a symbol, or the error of its having none. It fails if given no symbol.
fn value_of(cx: &mut Control<'_>, value: Value) -> Result<Result<Value>> {
    if is_constant(cx.rt, value) {
        return Ok(Ok(value));
    }
    Ok(inherited(cx, variable(cx.rt, value)?))
}

/// The function of a symbol, or the error of its having none.
pub(crate) fn function_of(cx: &mut Control<'_>, value: Value) -> Result<Result<Value>> {
    let name = symbol(cx.rt, value)?.within(cx.rt.conventions.function_space);
    Ok(inherited(cx, name))
}

fn inherited(cx: &mut Control<'_>, name: Name) -> Result<Value> {
    cx.host.inherited(cx.rt, name).ok_or_else(|| cx.rt.unbound_error(name))
}

/// Empties the binding in force. A local one stays in place, so it still hides those outside it.
fn unbind(cx: &mut Control<'_>, name: Name) {
    cx.host.set_inherited(cx.rt, name, Value::UNASSIGNED);
    if cx.rt.globals.cell(name) == Value::UNASSIGNED {
        cx.rt.globals.set(name, Value::UNBOUND);
    }
}

pub(crate) fn set(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    let name = variable(cx.rt, args[0])?;
    cx.host.set_inherited(cx.rt, name, args[1]);
    Ok(Next::Return(args[1]))
}

pub(crate) fn fset(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    let name = cx.rt.expect_symbol(args[0])?.within(cx.rt.conventions.function_space);
    let function = cx.rt.designated_function(args[1])?;
    cx.host.set_inherited(cx.rt, name, function);
    Ok(Next::Return(args[1]))
}

/// Each symbol's keys and values, oldest first.
#[derive(Default)]
struct Properties(BTreeMap<Symbol, Vec<[Value; 2]>>);

impl Trace for Properties {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.values().for_each(|properties| tracer.visit_all(properties.as_flattened()));
    }

    fn bytes_held(&self) -> usize {
        self.0.values().map(|properties| size_of_val(&properties[..])).sum()
    }
}

fn properties(rt: &mut Runtime, owner: Value) -> Result<&mut Vec<[Value; 2]>> {
    let owner = symbol(rt, owner)?;
    Ok(rt.extension::<Properties>().0.entry(owner).or_default())
}

/// `(get symbol key default)`.
pub(crate) fn get(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let default = args.get(2).copied().unwrap_or(rt.boolean(false));
    let found = properties(rt, args[0])?.iter().find(|&&[key, _]| key == args[1]);
    Ok(found.map_or(default, |&[_, value]| value))
}

/// `(put symbol key … value)`.
pub(crate) fn put(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let property = [args[1], args[args.len() - 1]];
    let properties = properties(rt, args[0])?;
    match properties.iter_mut().find(|[key, _]| *key == args[1]) {
        Some(old) => *old = property,
        None => {
            properties.push(property);
            rt.heap.charge(size_of_val(&property));
        }
    }
    Ok(property[1])
}

/// `(setplist symbol plist)`.
pub(crate) fn set_plist(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let items = rt.expect_list(args[1])?;
    let (pairs, []) = items.as_chunks() else {
        return Err(rt.type_error("a list with a value after each key", args[1]));
    };
    let mut pairs = pairs.to_vec();
    if !crate::emacs::is_running(rt) {
        pairs.reverse();
    }
    rt.heap.charge(size_of_val(&items[..]));
    *properties(rt, args[0])? = pairs;
    Ok(args[1])
}
