//! How SCH prints what it does not print as Scheme does.

use lisplab_library::control::promised;
use lisplab_runtime::{Kind, Runtime, Spelling, Value};

pub(crate) fn spell(rt: &Runtime, value: Value, _display: bool) -> Option<Spelling> {
    if value.is(Kind::Promise) {
        let (prefix, value, suffix) = match promised(&rt.heap, value) {
            Some(result) => ("", result, ""),
            None => ("#<DELAY:0:", rt.heap.field(value, 1), ">"),
        };
        return Some(Spelling::Around { prefix: prefix.into(), value, suffix });
    }
    let text = match rt.as_primitive(value) {
        Some(primitive) => format!("#<SUBR:{}:{}>", primitive.name, primitive.arity.required),
        None if value == Value::EOF => "#<EOF>".into(),
        None => double(rt.heap.as_float(value)?),
    };
    Some(Spelling::Text(text))
}

/// The fewest digits that identify `x`, with no point if it is whole and an exponent if it is tiny.
pub(crate) fn double(x: f64) -> String {
    if x.is_nan() {
        "nan".into()
    } else if x != 0.0 && x.abs() < 1e-4 {
        format!("{x:e}")
    } else {
        x.to_string()
    }
}
