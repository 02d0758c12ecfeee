//! The classic names for hash tables, which take the key first.

use lisplab_library::subset::{compute, perform};
use lisplab_library::{Keys, Table};
use lisplab_runtime::{Arity, Next, Primitive, Result, Runtime, Value};

use super::keys::{keys, optional};
use crate::common_lisp::values::several;
use crate::emacs;
use crate::names::{BINARY, UNARY};

pub(super) static COMMON: &[Primitive] = &[
    Primitive::plain("make-hash-table", Arity::at_least(0), make),
    Primitive::plain("gethash", Arity::between(2, 3), |rt, args| {
        let found = Table::expect(rt, args[1])?.get(rt, args[0])?;
        Ok(several(rt, &[found.unwrap_or(optional(args, 2)), rt.boolean(found.is_some())]))
    }),
    Primitive::plain("remhash", BINARY, |rt, args| {
        let was_there = Table::expect(rt, args[1])?.remove(rt, args[0])?;
        Ok(rt.boolean(was_there && !emacs::is_running(rt)))
    }),
    Primitive::plain("clrhash", UNARY, |rt, args| {
        compute("hash-table-clear!", rt, args).map(|_| args[0])
    }),
    Primitive::control("maphash", BINARY, |cx, args| {
        cx.then(|_, _, _| Ok(Next::Return(Value::NIL)), []);
        perform("hash-table-walk", cx, &[args[1], args[0]])
    }),
];

fn make(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let [test, ..] = keys(rt, args, [":test", ":size", ":weakness"])?;
    let name = test.as_symbol().map(|symbol| rt.symbols.text(symbol));
    let keys = match name.or_else(|| Some(rt.as_primitive(test)?.name)) {
        _ if test == Value::NIL => Keys::Eqv,
        Some("eq" | "eql" | "eq?" | "eqv?") => Keys::Eqv,
        Some("equal") => Keys::Equal,
        _ => return Err(rt.type_error("eq, eql or equal as the test", test)),
    };
    Ok(Table::create(rt, keys).value())
}

/// `(set key table … value)`.
pub(crate) fn set(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let value = args[args.len() - 1];
    Table::expect(rt, args[1])?.set(rt, args[0], value).map(|()| value)
}
