//! How Emacs Lisp is read and printed.

use lisplab_reader::{Options, StringEscapes};
use lisplab_runtime::{Conventions, Kind, Notation, Runtime, Spelling, Value};

use crate::format::scientific;

/// The digits that a float may have before its point, unless it needs more to be told apart.
const PLAIN_DIGITS: usize = 15;

/// Adds Emacs Lisp's ways of reading and printing to what the `axes` have decided.
pub fn conventions(axes: Conventions) -> Conventions {
    let reading = Options {
        question_mark_characters: true,
        brackets_are_vectors: true,
        trailing_point_is_integer: true,
        no_ratios: true,
        no_named_numbers: true,
        no_bars: true,
        quote_ends_name: true,
        backslash_in_names: true,
        string_escapes: StringEscapes::Extended,
        ..Options::default()
    };
    let notation = Notation { abbreviate_quotes: true, no_bars: true, hook: Some(spell) };
    Conventions { reading, notation, ..axes }
}

fn spell(rt: &Runtime, value: Value, display: bool) -> Option<Spelling> {
    if let Some(x) = rt.heap.as_float(value) {
        return Some(Spelling::Text(float(x)));
    }
    match value.kind()? {
        Kind::Vector => Some(Spelling::Elements("[", "]")),
        Kind::Record => Some(Spelling::Elements("#s(", ")")),
        Kind::RecordType => Some(Spelling::Text(rt.show(rt.heap.field(value, 0)))),
        Kind::Symbol if !display => {
            escaped(rt.symbols.text(value.as_symbol()?)).map(Spelling::Text)
        }
        _ => None,
    }
}

/// The spelling of a name that needs backslashes.
fn escaped(name: &str) -> Option<String> {
    let is_odd = |c: char| c.is_whitespace() || "\"';()[]\\`,".contains(c);
    if name.parse::<i64>().is_ok() {
        return Some(format!("\\{name}"));
    }
    let spelt = name.chars().flat_map(|c| is_odd(c).then_some('\\').into_iter().chain([c]));
    name.contains(is_odd).then(|| spelt.collect())
}

pub(super) fn float(x: f64) -> String {
    if !x.is_finite() {
        let sign = if x.is_sign_negative() { "-" } else { "" };
        return format!("{sign}{}", if x.is_nan() { "0.0e+NaN" } else { "1.0e+INF" });
    }
    let (digits, power) = scientific(x);
    let precision = digits.matches(char::is_numeric).count().max(PLAIN_DIGITS);
    if !(-4..precision as i32).contains(&power) {
        format!("{digits}e{power:+03}")
    } else if x.fract() == 0.0 {
        format!("{x}.0")
    } else {
        x.to_string()
    }
}
