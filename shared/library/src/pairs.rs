//! Pairs, and the paths through them.

use lisplab_runtime::{Arity, Error, Primitive, Result, Runtime, Truth, Value};

pub(crate) static PAIRS: &[Primitive] = &[
    Primitive::plain("cons", Arity::exactly(2), |rt, args| Ok(rt.heap.cons(args[0], args[1]))),
    Primitive::plain("pair?", Arity::exactly(1), |rt, args| Ok(rt.boolean(args[0].is_pair()))),
    Primitive::plain("null?", Arity::exactly(1), |rt, args| Ok(rt.boolean(args[0] == Value::NIL))),
    Primitive::plain("set-car!", Arity::exactly(2), |rt, args| {
        rt.expect_pair(args[0])?;
        rt.heap.set_car(args[0], args[1]);
        Ok(Value::UNSPECIFIED)
    }),
    Primitive::plain("set-cdr!", Arity::exactly(2), |rt, args| {
        rt.expect_pair(args[0])?;
        rt.heap.set_cdr(args[0], args[1]);
        Ok(Value::UNSPECIFIED)
    }),
];

macro_rules! paths {
    ($($name:literal)*) => {
        &[$(Primitive::plain($name, Arity::exactly(1), |rt, args| follow(rt, $name, args[0]))),*]
    };
}

pub(crate) static PATHS: &[Primitive] = paths! {
    "car" "cdr"
    "caar" "cadr" "cdar" "cddr"
    "caaar" "caadr" "cadar" "caddr" "cdaar" "cdadr" "cddar" "cdddr"
    "caaaar" "caaadr" "caadar" "caaddr" "cadaar" "cadadr" "caddar" "cadddr"
    "cdaaar" "cdaadr" "cdadar" "cdaddr" "cddaar" "cddadr" "cdddar" "cddddr"
};

/// Takes the steps that `name` spells between its `c` and its `r`, from right to left.
#[inline(always)]
fn follow(rt: &Runtime, name: &str, start: Value) -> Result<Value> {
    let mut value = start;
    for step in (1..name.len() - 1).rev() {
        value = match (value.is_pair(), name.as_bytes()[step]) {
            (true, b'a') => rt.heap.car(value),
            (true, _) => rt.heap.cdr(value),
            _ if value == Value::NIL && rt.conventions.truth == Truth::Nil => break,
            _ => return Err(dead_end(rt, &name[step + 1..], start, value)),
        };
    }
    Ok(value)
}

/// The error for reaching `found` by the steps `taken`, which end in the `r` of the name.
#[cold]
fn dead_end(rt: &Runtime, taken: &str, start: Value, found: Value) -> Error {
    match taken {
        "r" => rt.type_error("a pair", found),
        _ => rt.type_error(&format!("a pair as the c{taken} of {}", rt.show(start)), found),
    }
}
