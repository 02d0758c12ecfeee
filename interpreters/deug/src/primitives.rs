//! The primitives. Most are the library's; the others take fewer arguments than Scheme's do.

use std::cmp::Ordering;

use lisplab_library::subset::{self, perform};
use lisplab_runtime::{Arity, Primitive, Result, Runtime, Value};

const FROM_THE_LIBRARY: &str = "car cdr cons list make-vector vector-length vector-ref vector-set! \
    pair? symbol? number? string? boolean? vector? char? equal? + * remainder";

const BINARY: Arity = Arity::exactly(2);

static OWN: &[Primitive] = &[
    Primitive::plain("-", BINARY, |rt, args| rt.subtract(args[0], args[1])),
    Primitive::plain("=", BINARY, |rt, args| compare(rt, args, Ordering::is_eq)),
    Primitive::plain("<", BINARY, |rt, args| compare(rt, args, Ordering::is_lt)),
    Primitive::plain(">", BINARY, |rt, args| compare(rt, args, Ordering::is_gt)),
    Primitive::plain("<=", BINARY, |rt, args| compare(rt, args, Ordering::is_le)),
    Primitive::plain(">=", BINARY, |rt, args| compare(rt, args, Ordering::is_ge)),
    Primitive::control("display", Arity::exactly(1), |cx, args| perform("display", cx, args)),
    Primitive::control("newline", Arity::exactly(0), |cx, args| perform("newline", cx, args)),
    Primitive::control("read", Arity::exactly(0), |cx, args| perform("read", cx, args)),
    Primitive::control("erreur", Arity::at_least(2), |cx, args| perform("error", cx, args)),
];

/// Defines the primitives of DEUG-Scheme, and no others.
pub fn install(rt: &mut Runtime) {
    subset::install(rt, FROM_THE_LIBRARY);
    rt.define_primitives(OWN);
}

fn compare(rt: &Runtime, args: &[Value], holds: fn(Ordering) -> bool) -> Result<Value> {
    Ok(rt.boolean(rt.compare_numbers(args[0], args[1])?.is_some_and(holds)))
}
