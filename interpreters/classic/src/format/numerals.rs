//! The ways in which `format` writes a number.

const SMALL: [&str; 20] = [
    "zero",
    "one",
    "two",
    "three",
    "four",
    "five",
    "six",
    "seven",
    "eight",
    "nine",
    "ten",
    "eleven",
    "twelve",
    "thirteen",
    "fourteen",
    "fifteen",
    "sixteen",
    "seventeen",
    "eighteen",
    "nineteen",
];
const TENS: [&str; 8] =
    ["twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"];
const POWERS: [&str; 6] =
    ["thousand", "million", "billion", "trillion", "quadrillion", "quintillion"];

/// `twenty-one`.
pub(super) fn cardinal(n: i64) -> String {
    let (unit, head, gap) = match n {
        ..0 => return format!("negative {}", cardinal(-n)),
        0..20 => return SMALL[n as usize].into(),
        20..100 => (10, TENS[n as usize / 10 - 2].into(), '-'),
        100..1000 => (100, format!("{} hundred", cardinal(n / 100)), ' '),
        _ => {
            let power = n.ilog(1000);
            let unit = 1000_i64.pow(power);
            (unit, format!("{} {}", cardinal(n / unit), POWERS[power as usize - 1]), ' ')
        }
    };
    if n % unit == 0 { head } else { format!("{head}{gap}{}", cardinal(n % unit)) }
}

/// `twenty-first`.
pub(super) fn ordinal(n: i64) -> String {
    let endings = [
        ("one", "first"),
        ("two", "second"),
        ("three", "third"),
        ("five", "fifth"),
        ("eight", "eighth"),
        ("nine", "ninth"),
        ("twelve", "twelfth"),
        ("y", "ieth"),
    ];
    let words = cardinal(n);
    let irregular = |(old, new)| Some(format!("{}{new}", words.strip_suffix(old)?));
    endings.into_iter().find_map(irregular).unwrap_or_else(|| format!("{words}th"))
}

/// `XXI`, for a number from 1 to 3999.
pub(super) fn roman(mut n: i64) -> String {
    let letters = "M CM D CD C XC L XL X IX V IV I".split(' ');
    let mut numeral = String::new();
    for (worth, letters) in
        [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1].iter().zip(letters)
    {
        numeral += &letters.repeat((n / worth) as usize);
        n %= worth;
    }
    numeral
}

/// `1,234,567`.
pub(super) fn grouped(numeral: &str, separator: char, size: usize) -> String {
    let mut text = String::new();
    for (index, digit) in numeral.chars().enumerate() {
        text.push(digit);
        let left = numeral.len() - index - 1;
        if digit != '-' && left > 0 && left.is_multiple_of(size) {
            text.push(separator);
        }
    }
    text
}

/// `x` with so many `places` after the point, or else as many as tell it from its neighbours.
pub(super) fn fixed(x: f64, places: Option<usize>) -> String {
    match places {
        None if x.fract() == 0.0 => format!("{x}.0"),
        None => x.to_string(),
        Some(places) => {
            let shortest = fixed(x, None);
            let written = shortest.split_once('.').map_or(0, |(_, fraction)| fraction.len());
            if written <= places {
                return shortest + &"0".repeat(places - written);
            }
            // A tie goes away from zero, where Rust would take it to the even digit.
            let is_tie = (x * 2_f64.powi(places as i32 + 1)).abs() % 2.0 == 1.0;
            let x = if is_tie { x.abs().next_up().copysign(x) } else { x };
            format!("{x:.places$}{}", if places == 0 { "." } else { "" })
        }
    }
}

/// The shortest digits of a finite `x`, with a point after the first, and their power of ten.
pub(crate) fn scientific(x: f64) -> (String, i32) {
    let text = format!("{x:e}");
    let (digits, power) = text.split_once('e').unwrap_or((&text, "0"));
    (digits.into(), power.parse().unwrap_or(0))
}
