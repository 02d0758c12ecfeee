//! The ten globals.

use lisplab_library::subset;
use lisplab_runtime::{Arity, Kind, Object, Primitive, Result, Runtime, Value};

const BINARY: Arity = Arity::exactly(2);

static OWN: &[Primitive] = &[
    Primitive::plain("cons", BINARY, cons),
    Primitive::plain("=", BINARY, |rt, args| Ok(rt.boolean(rt.equal(args[0], args[1])))),
    Primitive::plain("+", BINARY, plus),
    Primitive::plain("-", BINARY, |rt, args| rt.subtract(args[0], args[1])),
    Primitive::plain("*", BINARY, |rt, args| rt.multiply(args[0], args[1])),
    Primitive::plain("/", BINARY, |rt, args| subset::compute("quotient", rt, args)),
];

/// Defines the globals of Scheme--, and no others.
pub fn install(rt: &mut Runtime) {
    rt.define_variable("nil", Value::NIL);
    subset::install(rt, "car cdr null?");
    rt.define_primitives(OWN);
}

/// No pair can be changed or written with a dot, so every pair starts a list.
fn cons(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    if args[1] != Value::NIL && !args[1].is_pair() {
        return Err(rt.type_error("a list as second argument", args[1]));
    }
    Ok(rt.heap.cons(args[0], args[1]))
}

fn plus(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    if !args[0].is(Kind::String) {
        return rt.add(args[0], args[1]);
    }
    let halves = [rt.expect_string(args[0])?, rt.expect_string(args[1])?];
    rt.reserve_joined(halves.iter().copied().map(size_of_val).sum())?;
    let joined = Object::String(halves.concat());
    Ok(rt.heap.add(joined))
}
