//! How Common Lisp is read and printed.

use lisplab_library::control::uncaught;
use lisplab_reader::{Options, StringEscapes};
use lisplab_runtime::{Conventions, Kind, Notation, Runtime, Spelling, Value};

use super::arrays::Array;
use super::conditions::is_condition_of;
use crate::format::scientific;

const CHARACTER_NAMES: [(char, &str); 7] = [
    ('\0', "Nul"),
    ('\u{8}', "Backspace"),
    ('\t', "Tab"),
    ('\n', "Newline"),
    ('\r', "Return"),
    (' ', " "),
    ('\u{7f}', "Rubout"),
];

/// Adds Common Lisp's ways of reading and printing to what the `axes` have decided.
pub fn conventions(axes: Conventions) -> Conventions {
    let reading = Options {
        fold_case: true,
        quote_ends_name: true,
        backslash_in_names: true,
        uninterned_names: true,
        trailing_point_is_integer: true,
        precision_exponents: true,
        no_named_numbers: true,
        character_names_in_any_case: true,
        string_escapes: StringEscapes::Literal,
        ..Options::default()
    };
    let notation = Notation { abbreviate_quotes: true, no_bars: false, hook: Some(spell) };
    Conventions { reading, notation, ..axes }
}

fn spell(rt: &Runtime, value: Value, display: bool) -> Option<Spelling> {
    if let Some(x) = rt.heap.as_float(value) {
        return float(x).map(Spelling::Text);
    }
    Some(Spelling::Text(match value.kind()? {
        Kind::Character if !display => {
            let named = CHARACTER_NAMES.iter().find(|(c, _)| value == Value::character(*c));
            format!("#\\{}", named?.1)
        }
        Kind::Symbol if display => rt.symbols.text(value.as_symbol()?).strip_prefix(':')?.into(),
        // A structure holds its type, and then the key of each slot before its value.
        Kind::Record => return Some(Spelling::Elements("#S(", ")")),
        Kind::RecordType => rt.show(rt.heap.field(value, 0)),
        Kind::Foreign if display && is_condition_of(rt, value, "condition") => {
            uncaught(rt, value).message.clone()
        }
        Kind::Foreign => rt.heap.as_foreign::<Array>(value)?.spelling(rt, display)?,
        _ => return None,
    }))
}

fn float(x: f64) -> Option<String> {
    if x == 0.0 || (1e-3..1e7).contains(&x.abs()) || !x.is_finite() {
        return x.is_finite().then(|| format!("{x:?}"));
    }
    let (digits, power) = scientific(x);
    Some(format!("{digits}{}e{power}", if digits.contains('.') { "" } else { ".0" }))
}
