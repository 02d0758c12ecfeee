//! `format` with its `%` directives, `message` and `print`.

use lisplab_library::subset::compute;
use lisplab_library::{string_of, write_text};
use lisplab_runtime::{Arity, Error, ErrorKind, Primitive, Result, Runtime, Value};

use crate::format::padded;
use crate::shared::printing::{port, print};
use crate::textbook::keys::optional;
use crate::textbook::sequences::character;

/// The most digits that a directive may ask for after the point.
const MAX_PRECISION: usize = 1000;

pub(super) static PROCEDURES: &[Primitive] = &[
    Primitive::plain("format", Arity::at_least(1), |rt, args| {
        format(rt, &rt.expect_text(args[0])?, &args[1..])
    }),
    Primitive::plain("format-message", Arity::at_least(1), format_message),
    Primitive::plain("message", Arity::at_least(1), |rt, args| {
        if args[0] == Value::NIL {
            return Ok(Value::NIL);
        }
        let text = format_message(rt, args)?;
        rt.print_error(&(rt.expect_text(text)? + "\n")).map(|()| text)
    }),
    Primitive::plain("print", Arity::between(1, 2), |rt, args| {
        print(rt, args, &format!("\n{}\n", rt.write(args[0])?))
    }),
    Primitive::plain("terpri", Arity::between(0, 1), |rt, args| {
        write_text(rt, port(rt, args.first()), "\n").map(|()| rt.boolean(true))
    }),
    Primitive::plain("write-char", Arity::between(1, 2), |rt, args| {
        print(rt, args, &character(rt, args[0])?.to_string())
    }),
    Primitive::plain("prin1-to-string", Arity::between(1, 2), |rt, args| {
        let text =
            if optional(args, 1) == Value::NIL { rt.write(args[0]) } else { rt.display(args[0]) };
        string_of(rt, &text?)
    }),
];

/// As `format`, with the quotation marks of the control string curled.
pub(super) fn format_message(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let control = rt.expect_text(args[0])?.replace('\'', "’").replace('`', "‘");
    format(rt, &control, &args[1..])
}

/// `%-8.2f`.
struct Directive<'a> {
    flags: &'a str,
    width: usize,
    precision: Option<usize>,
    letter: char,
}

impl Directive<'_> {
    /// The directive that `text` starts with, after its `%`, and the rest.
    fn parse(text: &str) -> Result<(Directive<'_>, &str)> {
        let (flags, text) = split_while(text, |c| "-+ 0#".contains(c));
        let (width, text) = split_while(text, |c| c.is_ascii_digit());
        let (precision, text) = split_while(text, |c| c == '.' || c.is_ascii_digit());
        let letter = text.chars().next();
        let letter = letter
            .ok_or_else(|| mistake("the control string ends in a %: write %% for one".into()))?;
        let precision = precision.strip_prefix('.').map(|digits| digits.parse().unwrap_or(0));
        Ok((
            Directive { flags, width: width.parse().unwrap_or(0), precision, letter },
            &text[letter.len_utf8()..],
        ))
    }

    fn spell(&self, rt: &mut Runtime, value: Value) -> Result<String> {
        rt.reserve(self.width)?;
        let on_left = !self.flags.contains('-');
        let text = match self.letter {
            's' => rt.display(value)?,
            'S' => rt.write(value)?,
            'c' => character(rt, value)?.into(),
            _ => {
                let number = self.number(rt, value)?;
                let (sign, digits) = match number.strip_prefix('-') {
                    Some(digits) => ("-", digits),
                    None => (
                        ["+", " "].into_iter().find(|sign| self.flags.contains(sign)).unwrap_or(""),
                        &*number,
                    ),
                };
                let zeros = if on_left && self.flags.contains('0') {
                    self.width.saturating_sub(sign.len())
                } else {
                    0
                };
                return Ok(padded(
                    &format!("{sign}{}", padded(digits, zeros, '0', true)),
                    self.width,
                    ' ',
                    on_left,
                ));
            }
        };
        let text: String = text.chars().take(self.precision.unwrap_or(usize::MAX)).collect();
        Ok(padded(&text, self.width, ' ', on_left))
    }

    fn number(&self, rt: &mut Runtime, value: Value) -> Result<String> {
        let places = self.precision.unwrap_or(6).min(MAX_PRECISION);
        let mut integer = |radix| {
            let whole = compute("truncate", rt, &[value])?;
            compute("exact", rt, &[whole]).map(|integer| rt.number_to_string(integer, radix))
        };
        match self.letter {
            'd' => integer(10),
            'o' => integer(8),
            'x' => integer(16),
            'X' => integer(16).map(|digits| digits.to_uppercase()),
            'f' => Ok(format!("{:.places$}", rt.expect_float(value)?)),
            'e' => {
                let (digits, power) = rounded(rt.expect_float(value)?, places);
                Ok(format!("{digits}e{power:+03}"))
            }
            'g' => {
                let (x, places) = (rt.expect_float(value)?, places.saturating_sub(1));
                Ok(match rounded(x, places) {
                    (_, power) if (-4..=places as i32).contains(&power) => {
                        trimmed(&format!("{x:.*}", (places as i32 - power) as usize)).into()
                    }
                    (digits, power) => format!("{}e{power:+03}", trimmed(&digits)),
                })
            }
            other => Err(mistake(format!("%{other} is not a directive"))
                .with_help("the usual ones are %s, %S, %d, %f and %c; %% writes a percent sign")),
        }
    }
}

fn mistake(message: String) -> Error {
    Error::new(ErrorKind::Range, message)
}

fn split_while(text: &str, belongs: fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.len() - text.trim_start_matches(belongs).len())
}

/// The digits of `x`, with so many `places` after the first, and their power of ten.
fn rounded(x: f64, places: usize) -> (String, i32) {
    let text = format!("{x:.places$e}");
    let (digits, power) = text.split_once('e').unwrap_or((&text, "0"));
    (digits.into(), power.parse().unwrap_or(0))
}

fn trimmed(digits: &str) -> &str {
    if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits }
}

fn format(rt: &mut Runtime, mut control: &str, all: &[Value]) -> Result<Value> {
    let (mut text, mut arguments) = (String::new(), all.iter());
    while let Some((before, mut after)) = control.split_once('%') {
        let (digits, rest) = split_while(after, |c| c.is_ascii_digit());
        if let (Ok(number @ 1..), Some(rest)) = (digits.parse::<usize>(), rest.strip_prefix('$')) {
            (arguments, after) = (all.get(number - 1..).unwrap_or_default().iter(), rest);
        }
        let (directive, rest) = Directive::parse(after)?;
        text += before;
        text += &match directive.letter {
            '%' => "%".into(),
            letter => {
                let value = arguments
                    .next()
                    .ok_or_else(|| mistake(format!("no argument is left for %{letter}")))?;
                directive.spell(rt, *value)?
            }
        };
        rt.reserve(text.len())?;
        control = rest;
    }
    string_of(rt, &(text + control))
}
