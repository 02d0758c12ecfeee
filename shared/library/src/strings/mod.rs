//! Strings: rows of characters, which can be changed in place.

pub(crate) mod text;

use caseless::Caseless;
use lisplab_runtime::{Arity, Kind, Primitive, Result, Runtime, Value};

use crate::ordering::comparisons;
use crate::sequences::{self, Element};

pub(crate) static STRINGS: &[Primitive] = &[
    Primitive::plain("string?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(args[0].is(Kind::String)))
    }),
    Primitive::plain("string", Arity::at_least(0), sequences::of::<char>),
    Primitive::plain("make-string", Arity::between(1, 2), sequences::make::<char>),
    Primitive::plain("string-length", Arity::exactly(1), sequences::length::<char>),
    Primitive::plain("string-ref", Arity::exactly(2), sequences::get::<char>),
    Primitive::plain("string-set!", Arity::exactly(3), sequences::set::<char>),
    Primitive::plain("string-fill!", Arity::between(2, 4), sequences::fill::<char>),
    Primitive::plain("substring", Arity::between(2, 3), sequences::copy::<char>),
    Primitive::plain("string-copy", Arity::between(1, 3), sequences::copy::<char>),
    Primitive::plain("string-copy!", Arity::between(3, 5), sequences::copy_into::<char>),
    Primitive::plain("string-append", Arity::at_least(0), sequences::append::<char>),
    Primitive::plain("string->list", Arity::between(1, 3), sequences::to_list::<char>),
    Primitive::plain("list->string", Arity::exactly(1), |rt, args| {
        sequences::from_list::<char>(rt, args[0])
    }),
    Primitive::plain("string-upcase", Arity::exactly(1), |rt, args| {
        string_of(rt, &rt.expect_text(args[0])?.to_uppercase())
    }),
    Primitive::plain("string-downcase", Arity::exactly(1), |rt, args| {
        string_of(rt, &rt.expect_text(args[0])?.to_lowercase())
    }),
    Primitive::plain("string-foldcase", Arity::exactly(1), |rt, args| {
        string_of(rt, &folded(rt, args[0])?)
    }),
];

pub(crate) static COMPARISONS: &[Primitive] = comparisons!("string", Runtime::expect_string);

pub(crate) static CASELESS_COMPARISONS: &[Primitive] = comparisons!("string-ci", folded);

/// A new string, if the memory limit allows it.
pub fn string_of(rt: &mut Runtime, text: &str) -> Result<Value> {
    let length = text.chars().count();
    rt.reserve(length * size_of::<char>())?;
    let mut characters = Vec::with_capacity(length);
    characters.extend(text.chars());
    Ok(char::sequence(rt, characters))
}

pub(crate) fn new_string(rt: &mut Runtime, characters: Vec<char>) -> Result<Value> {
    rt.reserve(size_of_val(&characters[..]))?;
    Ok(char::sequence(rt, characters))
}

/// The text of a string without its distinctions of case.
pub(crate) fn folded(rt: &Runtime, string: Value) -> Result<String> {
    Ok(rt.expect_string(string)?.iter().copied().default_case_fold().collect())
}
