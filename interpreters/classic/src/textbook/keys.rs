//! The keyword arguments of built-in procedures, as in `(member x list :test #'equal)`.

use std::ops::Range;

use lisplab_runtime::{Error, ErrorKind, Result, Runtime, Value};

/// What follows each of `names` in `args`, or [`Value::MISSING`].
pub(crate) fn supplied<const N: usize>(
    rt: &Runtime,
    args: &[Value],
    names: [&str; N],
) -> Result<[Value; N]> {
    let mut found = [Value::MISSING; N];
    // The leftmost of two alike wins.
    for pair in args.chunks(2).rev() {
        let key = pair[0].as_symbol().map(|key| rt.symbols.text(key));
        let complaint = match (names.iter().position(|&name| Some(name) == key), pair) {
            (Some(index), &[_, value]) => {
                found[index] = value;
                continue;
            }
            (Some(_), _) => "has no value after it".into(),
            (None, _) => format!("is not among this function's keys: {}", names.join(" ")),
        };
        return Err(Error::new(ErrorKind::Arity, format!("{} {complaint}", rt.show(pair[0]))));
    }
    Ok(found)
}

/// What follows each of `names` in `args`, or nil.
pub(crate) fn keys<const N: usize>(
    rt: &Runtime,
    args: &[Value],
    names: [&str; N],
) -> Result<[Value; N]> {
    Ok(supplied(rt, args, names)?.map(|value| or(value, Value::NIL)))
}

/// `value`, unless it was not supplied.
pub(crate) fn or(value: Value, default: Value) -> Value {
    if value == Value::MISSING { default } else { value }
}

/// The argument at `index`, or nil.
pub(crate) fn optional(args: &[Value], index: usize) -> Value {
    args.get(index).copied().unwrap_or(Value::NIL)
}

/// The part of `0..length` from `start` to `end`, either of which may be nil.
pub(crate) fn window(
    rt: &Runtime,
    start: Value,
    end: Value,
    length: usize,
) -> Result<Range<usize>> {
    let start = if start == Value::NIL { Value::ZERO } else { start };
    let end = if end == Value::NIL { Value::count(length) } else { end };
    rt.expect_range(&[start, end], length)
}
