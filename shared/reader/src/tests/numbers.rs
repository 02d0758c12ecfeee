use super::check;
use crate::{NumberError, Numeral, parse_number};

#[test]
fn exact_numbers() {
    check(&[
        ("0 -0 +7 007 #b-101 #o17 #xFf #d10 #x1e2", "0 0 7 7 -5 15 255 10 482"),
        ("6/4 -6/3 0/5 #x10/3", "3/2 -2 0 16/3"),
        ("#e1.5 #e-.1 #e1e3 #e12e-1 #e#x10 #X#E10", "3/2 -1/10 1000 6/5 16 16"),
    ]);
    let parse = |text| parse_number(text, 10).unwrap().unwrap();
    assert_eq!(parse("-9223372036854775808"), Numeral::Small(i64::MIN));
    assert_eq!(parse("9223372036854775808"), Numeral::Big((1_u64 << 63).into()));
    assert_eq!(parse("18446744073709551616/4"), Numeral::Small(1 << 62));
}

#[test]
fn inexact_numbers() {
    check(&[
        ("1. .5 -0.0 1e3 1.E-2 #i3 #i-0 #i1/4 #b1.1", "1.0 0.5 -0.0 1000.0 0.01 3.0 -0.0 0.25 1.5"),
        ("+inf.0 -INF.0 +nan.0 -nan.0", "+inf.0 -inf.0 +nan.0 +nan.0"),
        ("1e999999999999999999999 -1e-999999999999999999999", "+inf.0 -0.0"),
    ]);
}

#[test]
fn floats_are_correctly_rounded() {
    check(&[
        (
            "9007199254740993.0 9007199254740993.00000000001",
            "9007199254740992.0 9007199254740994.0",
        ),
        (
            "#i9007199254740993 #i9007199254740995 4.9e-324",
            "9007199254740992.0 9007199254740996.0 5e-324",
        ),
    ]);
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let (above, below) = (random.u64(..1 << 53), random.u64(1..1 << 53));
        let quotient = Numeral::Float(above as f64 / below as f64);
        assert_eq!(parse_number(&format!("#i{above}/{below}"), 10), Ok(Some(quotient)));
    }
}

#[test]
fn the_radix_is_only_a_default() {
    assert_eq!(parse_number("ff", 16), Ok(Some(Numeral::Small(255))));
    assert_eq!(parse_number("#d10", 2), Ok(Some(Numeral::Small(10))));
    assert_eq!([0, 1, 2, 37].map(|radix| parse_number("2", radix)), [const { Ok(None) }; 4]);
}

#[test]
fn near_misses_are_not_numbers() {
    let texts = ",+,.,-.,1e,e1,1/,/2,1/-2,1.5/2,1_0, 1,--1,#x,#e#e1,#x#b1,#e+inf.0,inf.0,1i,1d0,#é";
    for text in texts.split(',') {
        assert_eq!(parse_number(text, 10), Ok(None), "{text}");
    }
}

#[test]
fn some_numbers_have_no_value() {
    for text in ["+i", "-2.5i", "1+2i", "1/2-i", "1@2", "1e2+inf.0i", "#x1+ai"] {
        assert_eq!(parse_number(text, 10), Err(NumberError::Complex), "{text}");
    }
    assert_eq!(parse_number("1/0", 10), Err(NumberError::ZeroDenominator));
    assert_eq!(parse_number("#e1e999999999", 10), Err(NumberError::TooLarge));
    assert_eq!(parse_number("#e1e-99999999999999999999", 10), Err(NumberError::TooLarge));
}
