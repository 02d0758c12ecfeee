//! Strings, characters, and the names of symbols.
//!
//! Symbols are kept in lower case, but their names are given in capitals, as Common Lisp does.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use lisplab_library::string_of;
use lisplab_library::subset::compute;
use lisplab_runtime::{Arity, ErrorKind, Kind, Primitive, Result, Runtime, Value};

use super::arrays::Array;
use super::values::several;
use crate::format::capitalized;
use crate::names::{BINARY, UNARY};
use crate::shared::symbols::{is_symbol, symbol};
use crate::textbook::keys::{keys, window};
use crate::textbook::sequences::elements;

pub(super) static PROCEDURES: &[Primitive] = &[
    Primitive::plain("string", UNARY, |rt, args| convert(rt, args[0], str::to_owned)),
    Primitive::plain("symbol-name", UNARY, |rt, args| {
        symbol(rt, args[0])?;
        convert(rt, args[0], str::to_owned)
    }),
    Primitive::plain("intern", Arity::between(1, 2), |rt, args| {
        let is_keyword = args
            .get(1)
            .is_some_and(|&it| rt.display(it).is_ok_and(|it| it.eq_ignore_ascii_case("keyword")));
        // Names print in lower case, so (format nil "MAKE-~a" name) mixes the two, and means one.
        let text = rt.expect_text(args[0])?;
        let text =
            if text.contains(char::is_uppercase) { text.to_lowercase() } else { inverted(&text) };
        let name = format!("{}{text}", if is_keyword { ":" } else { "" });
        let name = string_of(rt, &name)?;
        compute("string->symbol", rt, &[name])
    }),
    Primitive::plain("make-symbol", UNARY, |rt, args| {
        let name = inverted(&rt.expect_text(args[0])?);
        Ok(rt.symbols.uninterned(&name).into())
    }),
    Primitive::plain("string-upcase", UNARY, |rt, args| convert(rt, args[0], str::to_uppercase)),
    Primitive::plain("string-downcase", UNARY, |rt, args| convert(rt, args[0], str::to_lowercase)),
    Primitive::plain("string-capitalize", UNARY, |rt, args| convert(rt, args[0], capitalized)),
    Primitive::plain("string-trim", BINARY, |rt, args| {
        trim(rt, args, |text, bag| text.trim_matches(bag))
    }),
    Primitive::plain("string-left-trim", BINARY, |rt, args| {
        trim(rt, args, |text, bag| text.trim_start_matches(bag))
    }),
    Primitive::plain("string-right-trim", BINARY, |rt, args| {
        trim(rt, args, |text, bag| text.trim_end_matches(bag))
    }),
    Primitive::plain("make-string", Arity::at_least(1), |rt, args| {
        let [filler] = keys(rt, &args[1..], [":initial-element"])?;
        compute(
            "make-string",
            rt,
            &[args[0], if filler == Value::NIL { Value::character('\0') } else { filler }],
        )
    }),
    Primitive::plain("parse-integer", Arity::at_least(1), parse_integer),
    Primitive::plain("char/=", BINARY, |rt, args| {
        Ok(rt.boolean(rt.expect_character(args[0])? != rt.expect_character(args[1])?))
    }),
    Primitive::plain("alphanumericp", UNARY, |rt, args| {
        Ok(rt.boolean(rt.expect_character(args[0])?.is_alphanumeric()))
    }),
    Primitive::plain("graphic-char-p", UNARY, |rt, args| {
        Ok(rt.boolean(!rt.expect_character(args[0])?.is_control()))
    }),
    Primitive::plain("digit-char-p", Arity::between(1, 2), |rt, args| {
        let digit = rt.expect_character(args[0])?.to_digit(radix(rt, args.get(1).copied())?);
        Ok(digit.map_or(Value::NIL, |digit| Value::count(digit as usize)))
    }),
    Primitive::plain("digit-char", Arity::between(1, 2), |rt, args| {
        let weight = u32::try_from(rt.expect_count(args[0])?).unwrap_or(u32::MAX);
        let digit = char::from_digit(weight, radix(rt, args.get(1).copied())?);
        Ok(digit.map_or(Value::NIL, |digit| Value::character(digit.to_ascii_uppercase())))
    }),
];

macro_rules! comparisons {
    ($($exact:literal $caseless:literal $orders:expr;)*) => {
        &[$(
            Primitive::plain($exact, Arity::at_least(2), |rt, args| compare(rt, args, str::to_owned, &$orders)),
            Primitive::plain($caseless, Arity::at_least(2), |rt, args| compare(rt, args, str::to_lowercase, &$orders)),
        )*]
    };
}

pub(super) static COMPARISONS: &[Primitive] = comparisons! {
    "string=" "string-equal" [Equal];
    "string/=" "string-not-equal" [Less, Greater];
    "string<" "string-lessp" [Less];
    "string>" "string-greaterp" [Greater];
    "string<=" "string-not-greaterp" [Less, Equal];
    "string>=" "string-not-lessp" [Greater, Equal];
};

/// A name of one case in the other. One of mixed case stays as it is.
fn inverted(name: &str) -> String {
    match (name.contains(char::is_lowercase), name.contains(char::is_uppercase)) {
        (true, false) => name.to_uppercase(),
        (false, true) => name.to_lowercase(),
        _ => name.into(),
    }
}

/// The text of a string, a symbol or a character.
fn designated(rt: &mut Runtime, value: Value) -> Result<String> {
    if is_symbol(rt, value) {
        let symbol = symbol(rt, value)?;
        return Ok(inverted(rt.symbols.text(symbol).trim_start_matches(':')));
    } else if let Some(c) = value.as_character() {
        return Ok(c.into());
    }
    rt.expect_text(value).or_else(|error| {
        let items = Array::as_vector(rt, value).filter(|_| !value.is(Kind::Vector));
        items.and_then(|items| items.iter().map(|item| item.as_character()).collect()).ok_or(error)
    })
}

fn convert(rt: &mut Runtime, value: Value, change: fn(&str) -> String) -> Result<Value> {
    let text = change(&designated(rt, value)?);
    string_of(rt, &text)
}

fn trim(
    rt: &mut Runtime,
    args: &[Value],
    cut: for<'a> fn(&'a str, &[char]) -> &'a str,
) -> Result<Value> {
    let bag = elements(rt, args[0])?.into_iter().map(|item| rt.expect_character(item));
    let (bag, text) = (bag.collect::<Result<Vec<char>>>()?, designated(rt, args[1])?);
    string_of(rt, cut(&text, &bag))
}

/// Nil unless the two strings are in one of the `orders`. Else `t` for equality, and for any other
/// comparison the position where they part.
fn compare(
    rt: &mut Runtime,
    args: &[Value],
    fold: fn(&str) -> String,
    orders: &[Ordering],
) -> Result<Value> {
    let [start1, end1, start2, end2] =
        keys(rt, &args[2..], [":start1", ":end1", ":start2", ":end2"])?;
    let a: Vec<char> = fold(&designated(rt, args[0])?).chars().collect();
    let b: Vec<char> = fold(&designated(rt, args[1])?).chars().collect();
    let first = window(rt, start1, end1, a.len())?;
    let (a, b) = (&a[first.clone()], &b[window(rt, start2, end2, b.len())?]);
    let holds = orders.contains(&a.cmp(b));
    if !holds || orders == [Equal] {
        return Ok(rt.boolean(holds));
    }
    Ok(Value::count(first.start + a.iter().zip(b).take_while(|(a, b)| a == b).count()))
}

fn radix(rt: &Runtime, given: Option<Value>) -> Result<u32> {
    match given.filter(|&radix| radix != Value::NIL).map(|radix| (radix, radix.as_fixnum())) {
        None => Ok(10),
        Some((_, Some(radix @ 2..=36))) => Ok(radix as u32),
        Some((other, _)) => Err(rt.integer_error("a radix from 2 to 36", other)),
    }
}

fn parse_integer(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let [start, end, base, junk_allowed] =
        keys(rt, &args[1..], [":start", ":end", ":radix", ":junk-allowed"])?;
    let (text, base) = (rt.expect_string(args[0])?, radix(rt, Some(base))?);
    let window = window(rt, start, end, text.len())?;
    let whole = String::from_iter(&text[window.clone()]);
    let signed = whole.trim_start();
    let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
    let junk = unsigned.trim_start_matches(|c: char| c.is_digit(base));
    let digits = &unsigned[..unsigned.len() - junk.len()];
    if junk_allowed == Value::NIL && (digits.is_empty() || !junk.trim().is_empty()) {
        let mut error = rt.type_error("the digits of an integer", args[0]).within("parse-integer");
        error.kind = ErrorKind::Read;
        return Err(error);
    }
    let mut number = Value::ZERO;
    for digit in digits.chars().filter_map(|c| c.to_digit(base)) {
        rt.meter.breathe()?;
        let shifted = rt.multiply(number, Value::count(base as usize))?;
        number = rt.add(
            shifted,
            Value::small(if signed.starts_with('-') { -(digit as i32) } else { digit as i32 }),
        )?;
    }
    let stop = window.end - if junk_allowed == Value::NIL { 0 } else { junk.chars().count() };
    Ok(several(rt, &[if digits.is_empty() { Value::NIL } else { number }, Value::count(stop)]))
}
