//! Characters, which are Unicode scalar values.

use caseless::Caseless;
use lisplab_runtime::{Arity, Kind, Primitive, Result, Runtime, Value};
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

use crate::ordering::comparisons;

pub(crate) static CHARACTERS: &[Primitive] = &[
    Primitive::plain("char?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(args[0].is(Kind::Character)))
    }),
    Primitive::plain("char->integer", Arity::exactly(1), |rt, args| {
        Ok(Value::count(rt.expect_character(args[0])? as usize))
    }),
    Primitive::plain("integer->char", Arity::exactly(1), |rt, args| {
        let character = args[0].as_fixnum().and_then(|code| char::from_u32(code.try_into().ok()?));
        let expected = "the code of a Unicode character";
        character.map(Value::character).ok_or_else(|| rt.integer_error(expected, args[0]))
    }),
    Primitive::plain("char-alphabetic?", Arity::exactly(1), |rt, args| {
        test(rt, args, char::is_alphabetic)
    }),
    Primitive::plain("char-numeric?", Arity::exactly(1), |rt, args| test(rt, args, is_digit)),
    Primitive::plain("char-whitespace?", Arity::exactly(1), |rt, args| {
        test(rt, args, char::is_whitespace)
    }),
    Primitive::plain("char-upper-case?", Arity::exactly(1), |rt, args| {
        test(rt, args, char::is_uppercase)
    }),
    Primitive::plain("char-lower-case?", Arity::exactly(1), |rt, args| {
        test(rt, args, char::is_lowercase)
    }),
    Primitive::plain("char-upcase", Arity::exactly(1), |rt, args| convert(rt, args, upcase)),
    Primitive::plain("char-downcase", Arity::exactly(1), |rt, args| convert(rt, args, downcase)),
    Primitive::plain("char-foldcase", Arity::exactly(1), |rt, args| convert(rt, args, foldcase)),
    Primitive::plain("digit-value", Arity::exactly(1), |rt, args| {
        Ok(digit_value(rt.expect_character(args[0])?).map_or(rt.boolean(false), Value::count))
    }),
];

pub(crate) static COMPARISONS: &[Primitive] = comparisons!("char", Runtime::expect_character);

pub(crate) static CASELESS_COMPARISONS: &[Primitive] =
    comparisons!("char-ci", |rt, value| rt.expect_character(value).map(foldcase));

#[inline]
fn test(rt: &Runtime, args: &[Value], property: impl Fn(char) -> bool) -> Result<Value> {
    Ok(rt.boolean(property(rt.expect_character(args[0])?)))
}

#[inline]
fn convert(rt: &Runtime, args: &[Value], conversion: impl Fn(char) -> char) -> Result<Value> {
    Ok(Value::character(conversion(rt.expect_character(args[0])?)))
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit() || !c.is_ascii() && c.general_category() == GeneralCategory::DecimalNumber
}

/// Unicode promises that digits come in runs from 0 to 9, though one run may follow another.
fn digit_value(c: char) -> Option<usize> {
    let digits_up_to_here = ('\0'..=c).rev().take_while(|&each| is_digit(each)).count();
    Some(digits_up_to_here.checked_sub(1)? % 10)
}

/// The one character that a conversion gives, if it gives just one: `ß` has no capital.
fn sole(mut converted: impl Iterator<Item = char>) -> Option<char> {
    converted.next().filter(|_| converted.next().is_none())
}

fn upcase(c: char) -> char {
    sole(c.to_uppercase()).unwrap_or(c)
}

fn downcase(c: char) -> char {
    c.to_lowercase().next().unwrap_or(c)
}

fn foldcase(c: char) -> char {
    if c.is_ascii() {
        return c.to_ascii_lowercase();
    }
    sole([c].into_iter().default_case_fold()).or_else(|| sole(c.to_lowercase())).unwrap_or(c)
}
