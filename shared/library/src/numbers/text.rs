//! Numbers to strings and back.

use lisplab_reader::{NumberError, parse_number_with};
use lisplab_runtime::{Arity, Error, ErrorKind, Primitive, Result, Runtime, Value};

use super::{exact_integer, range_error};

pub(crate) static PRIMITIVES: &[Primitive] = &[
    Primitive::plain("number->string", Arity::between(1, 2), number_to_string),
    Primitive::plain("string->number", Arity::between(1, 2), string_to_number),
];

/// The optional second argument.
fn radix(rt: &Runtime, args: &[Value]) -> Result<u32> {
    let Some(&radix) = args.get(1) else { return Ok(10) };
    match u32::try_from(&*exact_integer(rt, radix)?) {
        Ok(radix @ 2..=36) => Ok(radix),
        _ => Err(range_error(rt, "a radix from 2 to 36", radix)),
    }
}

fn number_to_string(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let (bits, radix) = (rt.expect_number(args[0])?.bits(), radix(rt, args)?);
    rt.check_clock_before(bits)?;
    rt.reserve(bits / radix.ilog2() as usize * size_of::<char>())?;
    let text = rt.number_to_string(args[0], radix);
    Ok(rt.heap.string(&text))
}

fn string_to_number(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let (text, radix) = (String::from_iter(rt.expect_string(args[0])?), radix(rt, args)?);
    check_size(rt, &text, radix)?;
    match parse_number_with(&text, radix, rt.conventions.reading) {
        Ok(Some(numeral)) => Ok(rt.number(&numeral)),
        Ok(None) | Err(NumberError::ZeroDenominator) => Ok(rt.boolean(false)),
        Err(error) => Err(Error::new(ErrorKind::Range, error.to_string())),
    }
}

/// Holds a numeral to the limits on exact numbers before any time is spent on its digits.
fn check_size(rt: &Runtime, text: &str, radix: u32) -> Result<()> {
    // A prefix may ask for hexadecimal.
    let radix = if text.starts_with('#') { radix.max(16) } else { radix };
    let bits = |part: &str| {
        let runs = part.split(|c: char| !c.is_digit(radix));
        (runs.map(str::len).max().unwrap_or(0) as f64 * f64::from(radix).log2()) as usize
    };
    rt.reserve_bits(bits(text))?;
    rt.allow_gcd(match (text.split_once('/'), text.split_once('.')) {
        (Some((above, below)), _) => bits(above).min(bits(below)),
        (_, Some((_, fraction))) if radix != 10 => bits(fraction),
        _ => 0,
    })
}
