//! `princ` and its family, and `format`.

use lisplab_library::{at_line_start, string_of, write_text};
use lisplab_runtime::{Arity, Kind, Primitive, Result, Runtime, Value};

use crate::format::render;

pub(super) static PROCEDURES: &[Primitive] = &[
    Primitive::plain("princ", Arity::between(1, 2), |rt, args| {
        print(rt, args, &rt.display(args[0])?)
    }),
    Primitive::plain("prin1", Arity::between(1, 2), |rt, args| {
        print(rt, args, &rt.write(args[0])?)
    }),
    Primitive::plain("print", Arity::between(1, 2), |rt, args| {
        print(rt, args, &format!("\n{} ", rt.write(args[0])?))
    }),
    Primitive::plain("terpri", Arity::between(0, 1), |rt, args| {
        write_text(rt, port(rt, args.first()), "\n").map(|()| rt.conventions.truth.no_branch())
    }),
    Primitive::plain("format", Arity::at_least(1), format),
];

/// The port that an optional argument stands for. True and false are the current one.
pub(crate) fn port(rt: &Runtime, given: Option<&Value>) -> Option<Value> {
    given.copied().filter(|&port| port != rt.boolean(true) && port != rt.boolean(false))
}

/// Writes `text` for a call `(print value port)`, and gives the value.
pub(crate) fn print(rt: &mut Runtime, args: &[Value], text: &str) -> Result<Value> {
    write_text(rt, port(rt, args.get(1)), text).map(|()| args[0])
}

/// Scheme courses leave the destination out, and mean a string.
fn format(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let (destination, control, arguments) = match *args {
        [control, ..] if control.is(Kind::String) => (rt.boolean(false), control, &args[1..]),
        [destination, control, ..] => (destination, control, &args[2..]),
        _ => return Err(rt.type_error("a destination and then a control string", args[0])),
    };
    if destination == Value::NIL || !rt.is_true(destination) {
        let text = render(rt, control, arguments, true)?;
        return string_of(rt, &text);
    }
    let port = port(rt, Some(&destination));
    let starts_line = at_line_start(rt, port)?;
    let text = render(rt, control, arguments, starts_line)?;
    write_text(rt, port, &text).map(|()| rt.conventions.truth.no_branch())
}
