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
        None => whole_or_special(rt.heap.as_float(value)?)?,
    };
    Some(Spelling::Text(text))
}

/// The text of a double that has no fraction to show.
pub(crate) fn whole_or_special(x: f64) -> Option<String> {
    if x.is_nan() {
        return Some("nan".into());
    }
    (x.is_infinite() || x.fract() == 0.0).then(|| x.to_string())
}
