//! What may appear in a name, and the names of characters.

use unicode_normalization::UnicodeNormalization;

use crate::parse_number;

/// The names of R7RS, which are also the ones to print.
const CHARACTER_NAMES: [(&str, char); 9] = [
    ("alarm", '\u{7}'),
    ("backspace", '\u{8}'),
    ("delete", '\u{7f}'),
    ("escape", '\u{1b}'),
    ("newline", '\n'),
    ("null", '\0'),
    ("return", '\r'),
    ("space", ' '),
    ("tab", '\t'),
];

/// Names from older Schemes and from Common Lisp, which are read and never printed.
const OTHER_CHARACTER_NAMES: [(&str, char); 7] = [
    ("altmode", '\u{1b}'),
    ("esc", '\u{1b}'),
    ("linefeed", '\n'),
    ("nul", '\0'),
    ("page", '\u{c}'),
    ("rubout", '\u{7f}'),
    ("vtab", '\u{b}'),
];

/// The name to write after `#\`, for the characters that have one.
pub fn character_name(c: char) -> Option<&'static str> {
    CHARACTER_NAMES.iter().find(|(_, named)| *named == c).map(|(name, _)| *name)
}

pub(crate) fn named_character(name: &str) -> Option<char> {
    CHARACTER_NAMES
        .iter()
        .chain(&OTHER_CHARACTER_NAMES)
        .find(|(known, _)| *known == name)
        .map(|(_, c)| *c)
}

/// Whether a symbol must be written between bars to be read back as itself.
pub fn needs_bars(name: &str) -> bool {
    let is_special =
        |c| is_blank(c) || is_curly_quote(c) || c.is_control() || "()[]\";|'`,\\".contains(c);
    matches!(name, "" | ".")
        || name.starts_with(['#', '{', '}'])
        || name.contains(is_special)
        || parse_number(name, 10) != Ok(None)
}

/// White space, with the invisible characters that editors and web pages leave behind.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{1a}' | '\u{200b}' | '\u{2060}' | '\u{feff}')
}

/// The quotation marks that word processors put in place of `'` and `"`.
pub(crate) fn is_curly_quote(c: char) -> bool {
    matches!(c, '‘' | '’') || is_curly_double_quote(c)
}

pub(crate) fn is_curly_double_quote(c: char) -> bool {
    matches!(c, '“' | '”' | '„')
}

/// The one spelling of a name, whether its accents were typed composed or apart.
pub(crate) fn normalise(name: &str, fold_case: bool) -> String {
    match (name.is_ascii(), fold_case) {
        (true, false) => name.to_owned(),
        (true, true) => name.to_ascii_lowercase(),
        (false, false) => name.nfc().collect(),
        // Going through upper case makes `ß` meet `SS`, and `ς` meet `σ`.
        (false, true) => {
            name.chars().flat_map(char::to_uppercase).flat_map(char::to_lowercase).nfc().collect()
        }
    }
}
