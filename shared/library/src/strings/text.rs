//! Searching, joining and padding strings, as SRFI 13 and MIT Scheme do.

use std::iter::{RepeatN, repeat_n};

use lisplab_runtime::{Arity, Control, Kind, Next, Primitive, Result, Runtime, Value};

use super::new_string;
use crate::filtering::Index;
use crate::sequences;
use crate::walk::walk_indices;

pub(crate) static TEXT: &[Primitive] = &[
    Primitive::plain("string-null?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(rt.expect_string(args[0])?.is_empty()))
    }),
    Primitive::plain("string-prefix?", Arity::exactly(2), |rt, args| {
        Ok(rt.boolean(rt.expect_string(args[1])?.starts_with(rt.expect_string(args[0])?)))
    }),
    Primitive::plain("string-suffix?", Arity::exactly(2), |rt, args| {
        Ok(rt.boolean(rt.expect_string(args[1])?.ends_with(rt.expect_string(args[0])?)))
    }),
    Primitive::plain("string-contains", Arity::between(2, 4), |rt, args| {
        search(rt, rt.expect_string(args[1])?, args[0], &args[2..])
    }),
    Primitive::plain("string-search-forward", Arity::between(2, 3), |rt, args| {
        search(rt, rt.expect_string(args[0])?, args[1], &args[2..])
    }),
    Primitive::control("string-index", Arity::between(2, 4), index),
    Primitive::plain("string-join", Arity::between(1, 2), join),
    Primitive::plain("string-pad-left", Arity::between(2, 3), |rt, args| {
        let (string, width, padding) = padding(rt, args)?;
        let kept = &string[string.len().saturating_sub(width)..];
        new_string(rt, padding.chain(kept.iter().copied()).collect())
    }),
    Primitive::plain("string-pad-right", Arity::between(2, 3), |rt, args| {
        let (string, width, padding) = padding(rt, args)?;
        new_string(rt, string.iter().copied().take(width).chain(padding).collect())
    }),
];

/// The index where `pattern` first appears in `string`, or false.
fn search(rt: &Runtime, pattern: &[char], string: Value, bounds: &[Value]) -> Result<Value> {
    let string = rt.expect_string(string)?;
    let range = rt.expect_range(bounds, string.len())?;
    for start in range.start..(range.end + 1).saturating_sub(pattern.len()) {
        if start % 1024 == 1023 {
            rt.meter.check_clock()?;
        }
        let candidate = &string[start..][..pattern.len()];
        if candidate.first() == pattern.first() && candidate == pattern {
            return Ok(Value::count(start));
        }
    }
    Ok(rt.boolean(false))
}

/// `(string-index string character-or-predicate [start [end]])`
fn index(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    let (string, sought, bounds) = (args[0], args[1], &args[2..]);
    if let Some(character) = sought.as_character() {
        return search(cx.rt, &[character], string, bounds).map(Next::Return);
    }
    if !sought.is_procedure() && !sought.is(Kind::Symbol) {
        return Err(cx.rt.type_error("a character or a predicate", sought));
    }
    let searched = sequences::copy::<char>(cx.rt, &[&[string], bounds].concat())?;
    walk_indices::<Index>(cx, sought, &[searched], bounds.first().copied().unwrap_or(Value::ZERO))
}

fn join(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let separator = args.get(1).copied().unwrap_or_else(|| rt.heap.string(" "));
    rt.expect_string(separator)?;
    let strings = rt.expect_list(args[0])?.into_iter();
    let pieces: Vec<Value> = strings.flat_map(|string| [separator, string]).skip(1).collect();
    sequences::append::<char>(rt, &pieces)
}

/// The string, the width that it must have, and the characters that it lacks.
fn padding<'a>(rt: &'a Runtime, args: &[Value]) -> Result<(&'a [char], usize, RepeatN<char>)> {
    let string = rt.expect_string(args[0])?;
    let width = rt.expect_size(args[1], size_of::<char>())?;
    let filler = args.get(2).map_or(Ok(' '), |&filler| rt.expect_character(filler))?;
    Ok((string, width, repeat_n(filler, width.saturating_sub(string.len()))))
}
