//! The syntax of numbers, for the reader and for `string->number`.

use std::fmt;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::Options;

/// The largest power of ten that an exact literal may ask for. A few bytes must not cost minutes.
const MAX_EXACT_EXPONENT: u64 = 10_000;

/// A number as it was written, in its simplest representation.
#[derive(Clone, Debug, PartialEq)]
pub enum Numeral {
    /// An integer that fits 64 bits.
    Small(i64),
    /// An integer that does not.
    Big(IBig),
    /// A fraction in lowest terms, never whole.
    Ratio(RBig),
    /// An inexact number.
    Float(f64),
}

/// Why text in the shape of a number has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NumberError {
    /// `1+2i`, `1@2`.
    #[error("complex numbers are left out of lisplab")]
    Complex,
    /// `1/0`.
    #[error("the denominator of a fraction cannot be zero")]
    ZeroDenominator,
    /// `#e1e999999999`.
    #[error("the exponent is too large for an exact number")]
    TooLarge,
}

/// Reads the whole of `text` as an R7RS number, in `radix` (2 to 36) unless a prefix says otherwise.
///
/// `Ok(None)` means that the text is not a number.
pub fn parse_number(text: &str, radix: u32) -> Result<Option<Numeral>, NumberError> {
    parse_number_with(text, radix, Options::default())
}

/// As [`parse_number`], with a dialect's quirks.
pub fn parse_number_with(
    text: &str,
    radix: u32,
    options: Options,
) -> Result<Option<Numeral>, NumberError> {
    let numeral = parse_in_full(text, radix, options)?;
    Ok(if options.narrow_integers { numeral.map(narrow) } else { numeral })
}

fn narrow(numeral: Numeral) -> Numeral {
    match numeral {
        Numeral::Small(n) if i32::try_from(n).is_err() => Numeral::Float(n as f64),
        Numeral::Big(n) => Numeral::Float(n.to_f64().value()),
        Numeral::Ratio(ratio) => Numeral::Float(ratio.to_f64().value()),
        Numeral::Small(_) | Numeral::Float(_) => numeral,
    }
}

fn parse_in_full(text: &str, radix: u32, options: Options) -> Result<Option<Numeral>, NumberError> {
    let Some((notation, text)) = Notation::from_prefixes(text, radix, options) else {
        return Ok(None);
    };
    if let Ok(small) = i64::from_str_radix(text, notation.radix)
        && notation.exact != Some(false)
    {
        return Ok(Some(Numeral::Small(small)));
    }
    match notation.real(text) {
        Some((real, "")) => notation.value(real),
        _ if !options.no_named_numbers && notation.is_complex(text) => Err(NumberError::Complex),
        _ => Ok(None),
    }
}

/// How the digits of one literal are to be taken.
#[derive(Clone, Copy)]
struct Notation {
    radix: u32,
    /// What `#e` or `#i` asked for.
    exact: Option<bool>,
    options: Options,
}

/// The parts of a real number, still as text.
struct Real<'a> {
    negative: bool,
    magnitude: Magnitude<'a>,
}

enum Magnitude<'a> {
    Named(f64),
    Integer(&'a str),
    Fraction(&'a str, &'a str),
    Point { whole: &'a str, fraction: &'a str, exponent: &'a str },
}

impl Notation {
    fn from_prefixes(
        mut text: &str,
        default_radix: u32,
        options: Options,
    ) -> Option<(Notation, &str)> {
        let (mut radix, mut exact) = (None, None);
        while let [b'#', letter, ..] = text.as_bytes() {
            let repeated = match letter.to_ascii_lowercase() {
                b'e' => exact.replace(true).is_some(),
                b'i' => exact.replace(false).is_some(),
                b'b' => radix.replace(2).is_some(),
                b'o' => radix.replace(8).is_some(),
                b'd' => radix.replace(10).is_some(),
                b'x' => radix.replace(16).is_some(),
                _ => return None,
            };
            if repeated {
                return None;
            }
            text = &text[2..];
        }
        let radix = radix.unwrap_or(default_radix);
        (2..=36).contains(&radix).then_some((Notation { radix, exact, options }, text))
    }

    fn digits(self, text: &str) -> (&str, &str) {
        text.split_at(text.find(|c: char| !c.is_digit(self.radix)).unwrap_or(text.len()))
    }

    /// The real number at the start of `text`, and what follows it.
    fn real(self, text: &str) -> Option<(Real<'_>, &str)> {
        let unsigned = without_sign(text);
        let may_be_named = unsigned.len() < text.len() && !self.options.no_named_numbers;
        let (magnitude, rest) = match unsigned.split_at_checked(5).filter(|_| may_be_named) {
            Some((name, rest)) if name.eq_ignore_ascii_case("inf.0") => {
                (Magnitude::Named(f64::INFINITY), rest)
            }
            Some((name, rest)) if name.eq_ignore_ascii_case("nan.0") => {
                (Magnitude::Named(f64::NAN), rest)
            }
            _ => self.magnitude(unsigned)?,
        };
        Some((Real { negative: text.starts_with('-'), magnitude }, rest))
    }

    fn magnitude(self, text: &str) -> Option<(Magnitude<'_>, &str)> {
        let (whole, rest) = self.digits(text);
        if let Some(below) = rest.strip_prefix('/').filter(|_| !self.options.no_ratios) {
            let (denominator, rest) = self.digits(below);
            let complete = !whole.is_empty() && !denominator.is_empty();
            return complete.then_some((Magnitude::Fraction(whole, denominator), rest));
        }
        let after_point = rest.strip_prefix('.');
        let (fraction, rest) = after_point.map_or(("", rest), |text| self.digits(text));
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let (exponent, rest) = self.exponent(rest).unwrap_or(("", rest));
        let no_fraction =
            after_point.is_none() || fraction.is_empty() && self.options.trailing_point_is_integer;
        if no_fraction && exponent.is_empty() {
            return Some((Magnitude::Integer(whole), rest));
        }
        Some((Magnitude::Point { whole, fraction, exponent }, rest))
    }

    fn exponent(self, text: &str) -> Option<(&str, &str)> {
        let markers = if self.options.precision_exponents { "eEdDfFsSlL" } else { "eE" };
        let signed = text.strip_prefix(|c| markers.contains(c)).filter(|_| self.radix == 10)?;
        let (digits, rest) = self.digits(without_sign(signed));
        (!digits.is_empty()).then(|| signed.split_at(signed.len() - rest.len()))
    }

    fn is_complex(self, text: &str) -> bool {
        let is_real = |text| matches!(self.real(text), Some((_, "")));
        let is_imaginary = |text| {
            let coefficient =
                str::strip_suffix(text, ['i', 'I']).filter(|text| text.starts_with(['+', '-']));
            coefficient.is_some_and(|text| text.len() == 1 || is_real(text))
        };
        is_imaginary(text)
            || self.real(text).is_some_and(|(_, rest)| {
                is_imaginary(rest) || rest.strip_prefix('@').is_some_and(is_real)
            })
    }

    fn value(self, Real { negative, magnitude }: Real<'_>) -> Result<Option<Numeral>, NumberError> {
        let float = |x: f64| Ok(Some(Numeral::Float(if negative && !x.is_nan() { -x } else { x })));
        let exact = self
            .exact
            .unwrap_or(matches!(magnitude, Magnitude::Integer(_) | Magnitude::Fraction(..)));
        let ratio = match magnitude {
            Magnitude::Named(_) if exact => return Ok(None),
            Magnitude::Named(x) => return float(x),
            Magnitude::Integer(digits) => RBig::from(self.natural(digits)),
            Magnitude::Fraction(numerator, denominator) => {
                let denominator = self.natural(denominator);
                if denominator.is_zero() {
                    return Err(NumberError::ZeroDenominator);
                }
                RBig::from_parts(self.natural(numerator).into(), denominator)
            }
            Magnitude::Point { whole, fraction, exponent } if !exact && self.radix == 10 => {
                let exponent = if exponent.is_empty() { "0" } else { exponent };
                return format!("{whole}.{fraction}e{exponent}").parse().map_or(Ok(None), float);
            }
            Magnitude::Point { whole, fraction, exponent } => {
                self.scaled(whole, fraction, exponent)?
            }
        };
        if exact {
            Ok(Some(simplest(if negative { -ratio } else { ratio })))
        } else {
            float(ratio.to_f64().value())
        }
    }

    fn natural(self, digits: &str) -> UBig {
        UBig::from_str_radix(digits, self.radix).unwrap_or_default()
    }

    fn scaled(self, whole: &str, fraction: &str, exponent: &str) -> Result<RBig, NumberError> {
        let exponent: i64 = if exponent.is_empty() {
            0
        } else {
            exponent.parse().or(Err(NumberError::TooLarge))?
        };
        if exponent.unsigned_abs() > MAX_EXACT_EXPONENT {
            return Err(NumberError::TooLarge);
        }
        let digits = self.natural(&format!("{whole}{fraction}"));
        let shift = exponent - fraction.len() as i64;
        let scale = UBig::from(self.radix).pow(shift.unsigned_abs() as usize);
        Ok(if shift < 0 {
            RBig::from_parts(digits.into(), scale)
        } else {
            RBig::from(digits * scale)
        })
    }
}

fn without_sign(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn simplest(ratio: RBig) -> Numeral {
    if !ratio.denominator().is_one() {
        return Numeral::Ratio(ratio);
    }
    let (integer, _) = ratio.into_parts();
    i64::try_from(&integer).map_or(Numeral::Big(integer), Numeral::Small)
}

/// Writes the number so that [`parse_number`] gives it back.
impl fmt::Display for Numeral {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Numeral::Small(n) => write!(out, "{n}"),
            Numeral::Big(n) => write!(out, "{n}"),
            Numeral::Ratio(ratio) => write!(out, "{ratio}"),
            Numeral::Float(x) if x.is_nan() => out.write_str("+nan.0"),
            Numeral::Float(x) if x.is_infinite() => {
                out.write_str(if *x > 0.0 { "+inf.0" } else { "-inf.0" })
            }
            Numeral::Float(x) => write!(out, "{x:?}"),
        }
    }
}
