//! Making any text fit on a terminal: no control characters, and a known width.

use std::fmt::Write;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// The columns that `text` takes on a terminal.
pub(crate) fn width(text: &str) -> usize {
    text.width()
}

/// Whether a terminal would act on `c` instead of showing it.
pub(crate) fn is_unruly(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` with each control character, line feeds too, written as an escape such as `\x1b;`.
pub(crate) fn one_line(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    text.chars().for_each(|c| push_tamed(&mut line, c));
    line
}

/// As [`one_line`], but line feeds and tabs stay.
pub(crate) fn tamed(text: &str) -> String {
    let mut lines = String::with_capacity(text.len());
    for c in text.chars() {
        if matches!(c, '\n' | '\t') { lines.push(c) } else { push_tamed(&mut lines, c) }
    }
    lines
}

fn push_tamed(text: &mut String, c: char) {
    if is_unruly(c) { _ = write!(text, "\\x{:x};", u32::from(c)) } else { text.push(c) }
}

/// `text` as a string literal.
pub(crate) fn quoted(text: &str) -> String {
    let mut literal = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => literal.extend(['\\', c]),
            '\n' => literal.push_str("\\n"),
            '\t' => literal.push_str("\\t"),
            '\r' => literal.push_str("\\r"),
            _ => push_tamed(&mut literal, c),
        }
    }
    literal + "\""
}

/// As much of `text` as could matter to a space of `columns`, so that a huge text costs little.
pub(crate) fn beginning(text: &str, columns: usize) -> &str {
    &text[..text.floor_char_boundary(columns.saturating_mul(8))]
}

/// `text` on one line of at most `columns`, the last being `…` if it is cut.
pub(crate) fn shortened(text: &str, columns: usize) -> String {
    let start = beginning(text, columns);
    let line = one_line(start);
    if start.len() == text.len() && width(&line) <= columns {
        return line;
    }
    format!("{}…", &line[..fitting(&line, columns.saturating_sub(1))])
}

/// Source text on one line, each run of white space made one space.
pub(crate) fn flattened(source: &str, columns: usize) -> String {
    let mut words = source.split_whitespace();
    let mut line = String::new();
    while let Some(word) = words.next().filter(|_| line.len() <= columns.saturating_mul(8)) {
        line.extend((!line.is_empty()).then_some(' '));
        line.push_str(beginning(word, columns + 1));
    }
    shortened(&line, columns)
}

/// Breaks a line, at spaces where it can, into at most `most` lines of `columns`.
pub(crate) fn wrapped(line: &str, columns: usize, most: usize) -> Vec<String> {
    let mut lines = Vec::new();
    let mut rest = line;
    while fitting(rest, columns) < rest.len() && lines.len() + 1 < most {
        let end = fitting(rest, columns).max(rest.ceil_char_boundary(1));
        let space = if rest[end..].starts_with(' ') { Some(end) } else { rest[..end].rfind(' ') };
        let (head, tail) = rest.split_at(space.filter(|&at| at > 0).unwrap_or(end));
        lines.push(head.to_owned());
        rest = tail.strip_prefix(' ').unwrap_or(tail);
    }
    lines.push(shortened(rest, columns));
    lines
}

/// `text` wrapped to `columns`, with `lead` before its first line and spaces before the others.
pub(crate) fn hanging(lead: &str, text: &str, columns: usize) -> String {
    let lines = wrapped(text, columns.saturating_sub(width(lead)).max(20), usize::MAX);
    format!("{lead}{}\n", lines.join(&format!("\n{}", " ".repeat(width(lead)))))
}

/// The length in bytes of the longest start of `text` that fits in `columns`.
fn fitting(text: &str, columns: usize) -> usize {
    let mut used = 0;
    let overflow = text.char_indices().find(|&(_, c)| {
        // This selector widens the symbol before it into an emoji.
        used += if c == '\u{fe0f}' { 1 } else { c.width().unwrap_or(0) };
        used > columns
    });
    overflow.map_or(text.len(), |(offset, _)| offset)
}

/// `word` as a shell would take it for one argument.
pub(crate) fn shell_word(word: &str) -> String {
    let is_safe = |c: char| c.is_alphanumeric() || "-_./:=,+@".contains(c);
    if !word.is_empty() && word.chars().all(is_safe) {
        return word.to_owned();
    }
    if word.contains('\'') && !word.contains(['"', '$', '`', '\\', '!']) {
        return format!("\"{word}\"");
    }
    format!("'{}'", word.replace('\'', r"'\''"))
}
