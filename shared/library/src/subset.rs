//! For a language that takes a part of the library, and gives some of it a twist.
//!
//! The names are written in that language's source, so one that the library lacks is a bug there.

use lisplab_runtime::{Body, Control, Next, Primitive, Result, Runtime, Value};

pub use crate::lists::spine::find_pair;

/// The built-in procedure called `name`.
pub fn named(name: &str) -> &'static Primitive {
    crate::find(name).unwrap_or_else(|| panic!("the library has no {name}"))
}

/// Binds globally the built-in procedures whose `names` are given, with spaces between them.
pub fn install(rt: &mut Runtime, names: &str) {
    for name in names.split_whitespace() {
        rt.define_primitives(std::slice::from_ref(named(name)));
    }
}

/// What the plain built-in `name` gives for `arguments`, of which it takes that many.
pub fn compute(name: &str, rt: &mut Runtime, arguments: &[Value]) -> Result<Value> {
    match named(name).body {
        Body::Plain(body) => body(rt, arguments),
        Body::Control(_) => panic!("{name} needs an engine"),
    }
}

/// Does what the built-in `name` does with `arguments`, of which it takes that many.
pub fn perform(name: &str, cx: &mut Control<'_>, arguments: &[Value]) -> Result<Next> {
    match named(name).body {
        Body::Plain(body) => body(cx.rt, arguments).map(Next::Return),
        Body::Control(body) => body(cx, arguments),
    }
}
