//! Strings, and the integers that are their characters.

use std::cmp::Ordering;

use lisplab_library::string_of;
use lisplab_library::subset::compute;
use lisplab_runtime::{Arity, Error, ErrorKind, Kind, Primitive, Result, Runtime, Value};

use crate::format::capitalized;
use crate::names::{BINARY, TERNARY, UNARY};
use crate::shared::symbols::is_symbol;
use crate::textbook::keys::optional;
use crate::textbook::sequences::{Sort, character};

pub(super) static PROCEDURES: &[Primitive] = &[
    Primitive::plain("string", Arity::at_least(0), |rt, args| Sort::String.build(rt, args)),
    Primitive::plain("char-to-string", UNARY, |rt, args| Sort::String.build(rt, args)),
    Primitive::plain("string-to-char", UNARY, |rt, args| {
        Ok(Value::count(rt.expect_string(args[0])?.first().map_or(0, |&c| c as usize)))
    }),
    Primitive::plain("make-string", BINARY, |rt, args| {
        compute("make-string", rt, &[args[0], Value::character(character(rt, args[1])?)])
    }),
    Primitive::plain("string=", BINARY, |rt, args| compare(rt, args, Ordering::Equal)),
    Primitive::plain("string-equal", BINARY, |rt, args| compare(rt, args, Ordering::Equal)),
    Primitive::plain("string<", BINARY, |rt, args| compare(rt, args, Ordering::Less)),
    Primitive::plain("string-lessp", BINARY, |rt, args| compare(rt, args, Ordering::Less)),
    Primitive::plain("string>", BINARY, |rt, args| compare(rt, args, Ordering::Greater)),
    Primitive::plain("char-equal", BINARY, |rt, args| {
        Ok(rt.boolean(
            character(rt, args[0])?.to_lowercase().eq(character(rt, args[1])?.to_lowercase()),
        ))
    }),
    Primitive::plain("upcase", UNARY, |rt, args| recase(rt, args[0], str::to_uppercase)),
    Primitive::plain("downcase", UNARY, |rt, args| recase(rt, args[0], str::to_lowercase)),
    Primitive::plain("capitalize", UNARY, |rt, args| recase(rt, args[0], capitalized)),
    Primitive::plain("string-trim", UNARY, |rt, args| {
        string_of(rt, rt.expect_text(args[0])?.trim())
    }),
    Primitive::plain("string-trim-left", UNARY, |rt, args| {
        string_of(rt, rt.expect_text(args[0])?.trim_start())
    }),
    Primitive::plain("string-trim-right", UNARY, |rt, args| {
        string_of(rt, rt.expect_text(args[0])?.trim_end())
    }),
    Primitive::plain("string-search", Arity::between(2, 3), |rt, args| {
        compute("string-contains", rt, &[&[args[1], args[0]], &args[2..]].concat())
    }),
    Primitive::plain("string-replace", TERNARY, |rt, args| {
        let (old, new, text) =
            (rt.expect_text(args[0])?, rt.expect_text(args[1])?, rt.expect_text(args[2])?);
        if old.is_empty() {
            return Err(rt.type_error("a string that is not empty", args[0]));
        }
        rt.reserve(text.matches(&old).count().saturating_mul(new.len()))?;
        string_of(rt, &text.replace(&old, &new))
    }),
    Primitive::plain("split-string", Arity::between(1, 3), split),
    Primitive::plain("number-to-string", UNARY, |rt, args| {
        rt.expect_number(args[0])?;
        string_of(rt, &rt.write(args[0])?)
    }),
    Primitive::plain("string-to-number", Arity::between(1, 2), to_number),
    Primitive::plain("read", Arity::between(0, 1), |rt, args| {
        let port = match *args {
            [text] if text.is(Kind::String) => vec![compute("open-input-string", rt, args)?],
            _ => args.to_vec(),
        };
        match compute("read", rt, &port)? {
            Value::EOF => Err(Error::new(ErrorKind::Io, "the input has ended")),
            datum => Ok(datum),
        }
    }),
];

fn compare(rt: &mut Runtime, args: &[Value], wanted: Ordering) -> Result<Value> {
    let text = |value| if is_symbol(rt, value) { rt.display(value) } else { rt.expect_text(value) };
    Ok(rt.boolean(text(args[0])?.cmp(&text(args[1])?) == wanted))
}

/// Changes a string, or a character.
fn recase(rt: &mut Runtime, value: Value, change: fn(&str) -> String) -> Result<Value> {
    let Ok(c) = character(rt, value) else {
        return string_of(rt, &change(&rt.expect_text(value)?));
    };
    Ok(Value::count(change(&c.to_string()).chars().next().unwrap_or(c) as usize))
}

/// `(split-string text separator omit-empty)`. Emacs takes any regular expression as separator.
fn split(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let text = rt.expect_text(args[0])?;
    let mut parts: Vec<&str> = match optional(args, 1) {
        Value::NIL => text.split_whitespace().collect(),
        pattern => {
            let separator = rt.expect_text(pattern)?;
            match separator.strip_prefix('[').and_then(|set| set.strip_suffix(']')) {
                Some(set) if !set.contains(['^', '-', '[', ']']) => {
                    text.split(|c| set.contains(c)).collect()
                }
                None if !separator.contains(['.', '*', '+', '?', '[', '^', '$', '\\']) => {
                    text.split(&separator).collect()
                }
                _ => {
                    return Err(rt
                        .type_error("plain text or a set such as \"[,;]\" as separator", pattern)
                        .with_help("regular expressions are outside the subset of elisp-core"));
                }
            }
        }
    };
    parts.retain(|part| !part.is_empty() || optional(args, 2) == Value::NIL);
    let parts = parts.iter().map(|part| string_of(rt, part)).collect::<Result<Vec<Value>>>()?;
    Sort::List.build(rt, &parts)
}

/// The number that the text starts with, or 0.
fn to_number(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let radix = args.get(1).copied().unwrap_or(Value::small(10));
    let text = rt.expect_text(args[0])?;
    let belongs = |c: &char| "+-.".contains(*c) || c.is_ascii_hexdigit();
    let mut numeral: String = text.trim_start().chars().take_while(belongs).collect();
    while !numeral.is_empty() {
        rt.meter.breathe()?;
        let candidate = string_of(rt, numeral.trim_end_matches('.'))?;
        let number = compute("string->number", rt, &[candidate, radix])?;
        if number.is_number() {
            return Ok(number);
        }
        numeral.pop();
    }
    Ok(Value::ZERO)
}
