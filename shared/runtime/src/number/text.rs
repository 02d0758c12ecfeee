//! Numbers as text that reads back as the same number.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::Number;
use crate::{Runtime, Value};

impl Runtime {
    /// The number `value` in `radix`, which must be from 2 to 36. Anything else gives no text.
    pub fn number_to_string(&self, value: Value, radix: u32) -> String {
        match self.as_number(value) {
            Some(Number::Fixnum(n)) if radix == 10 => n.to_string(),
            Some(Number::Fixnum(n)) => digits(&n.into(), radix),
            Some(Number::Big(n)) => digits(n, radix),
            Some(Number::Ratio(ratio)) => {
                let denominator = ratio.denominator().as_ibig();
                format!("{}/{}", digits(ratio.numerator(), radix), digits(denominator, radix))
            }
            Some(Number::Float(x)) => float(x, radix),
            None => String::new(),
        }
    }
}

fn digits(n: &IBig, radix: u32) -> String {
    n.in_radix(radix as _).to_string()
}

fn float(x: f64, radix: u32) -> String {
    let Ok(exact) = RBig::try_from(x) else {
        return (if x.is_nan() {
            "+nan.0"
        } else if x > 0.0 {
            "+inf.0"
        } else {
            "-inf.0"
        })
        .into();
    };
    let sign = if x.is_sign_negative() { "-" } else { "" };
    let magnitude = if radix == 10 { decimal(x.abs()) } else { in_other_radix(&exact, radix) };
    format!("{sign}{magnitude}")
}

/// The fewest digits that identify `x`, with an exponent where they would drown in zeros.
fn decimal(x: f64) -> String {
    let scientific = format!("{x:e}");
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    let exponent: i32 = exponent.parse().unwrap_or(0);
    let digit_count = mantissa.bytes().filter(u8::is_ascii_digit).count() as i32;
    let trailing_zeros = exponent + 1 - digit_count;
    if exponent < -3 || exponent >= 7 && trailing_zeros > 3 {
        format!("{}e{exponent}", with_point(mantissa.into()))
    } else {
        with_point(x.to_string())
    }
}

fn with_point(digits: String) -> String {
    if digits.contains('.') { digits } else { digits + ".0" }
}

/// Only decimal has exponents, so this writes every digit, as far as they tell floats apart.
fn in_other_radix(exact: &RBig, radix: u32) -> String {
    let (numerator, denominator) = (exact.numerator().unsigned_abs(), exact.denominator());
    let (whole, mut rest) = (&numerator / denominator, &numerator % denominator);
    let mut text = digits(whole.as_ibig(), radix) + ".";
    let mut scaled = numerator;
    loop {
        rest *= radix;
        scaled *= radix;
        text += &digits((&rest / denominator).as_ibig(), radix);
        rest %= denominator;
        let bits_written = scaled.bit_len().saturating_sub(denominator.bit_len());
        if rest == UBig::ZERO || bits_written > f64::MANTISSA_DIGITS as usize + 2 {
            return text;
        }
    }
}
