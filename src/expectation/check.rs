//! Holding results against expectations.

use unicode_normalization::UnicodeNormalization;

use super::parse::{Claim, Expectation, Sort, holding};
use crate::compare::group;
use crate::render::text::{one_line, quoted};
use crate::{Comparison, Diagnostic, Dialect, Ending, Outcome, Place, Row};

/// How an expectation writes that there is no value.
const NO_VALUE: &str = "#<unspecified>";

/// A form that did not do what is expected of it, in some dialects.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mismatch {
    /// The form.
    pub form: Place,
    /// The dialects in which it did the same wrong thing.
    pub dialects: Vec<Dialect>,
    /// The expectation's line. With none, the form had to succeed, or to print nothing.
    pub expected: Option<String>,
    /// The line that would have been right.
    pub actual: String,
    /// The error that it failed with, if that is what is wrong.
    pub error: Option<Diagnostic>,
}

pub(super) fn mismatches(comparison: &Comparison, expected: &[Vec<Expectation>]) -> Vec<Mismatch> {
    let mut all = Vec::new();
    for (row, lines) in comparison.rows.iter().zip(expected) {
        for sort in Sort::BOTH {
            let wrong: Vec<Mismatch> = unmet(row, lines, sort)
                .map(|index| mismatch(row, lines, sort, index, &comparison.dialects[index]))
                .collect();
            let alike = |a: usize, b: usize| {
                wrong[a].expected == wrong[b].expected && wrong[a].actual == wrong[b].actual
            };
            all.extend(group(wrong.len(), alike).iter().map(|members| Mismatch {
                dialects: members.iter().flat_map(|&each| wrong[each].dialects.clone()).collect(),
                ..wrong[members[0]].clone()
            }));
        }
    }
    all
}

fn mismatch(
    row: &Row,
    lines: &[Expectation],
    sort: Sort,
    index: usize,
    dialect: &Dialect,
) -> Mismatch {
    let outcome = &row.outcomes[index];
    let expected = holding(lines, sort, index).map(|line| match &line.claim {
        Claim::Value(text) => text.clone(),
        Claim::Error(kind) => format!("error: {kind}"),
        Claim::Prints(text) => quoted(text),
    });
    Mismatch {
        form: row.form.clone(),
        dialects: vec![dialect.clone()],
        expected: expected.map(|claim| format!("{} {claim}", sort.mark())),
        actual: format!("{} {}", sort.mark(), statement(outcome, sort)),
        error: outcome.error().filter(|_| sort == Sort::Result).cloned(),
    }
}

/// The dialects, by index, in which a form does not meet its expectations of one sort.
pub(super) fn unmet(row: &Row, lines: &[Expectation], sort: Sort) -> impl Iterator<Item = usize> {
    (0..row.outcomes.len()).filter(move |&index| {
        let outcome = &row.outcomes[index];
        let is_met = match holding(lines, sort, index).map(|line| &line.claim) {
            None if sort == Sort::Result => outcome.error().is_none(),
            None => outcome.output.is_empty(),
            Some(Claim::Prints(text)) => {
                *text == outcome.output || same_letters(text, &outcome.output)
            }
            Some(Claim::Error(kind)) => outcome.error().is_some_and(|error| error.kind == *kind),
            Some(Claim::Value(text)) => {
                let actual = statement(outcome, sort);
                *text == actual || plain(text) == plain(&actual)
            }
        };
        !is_met
    })
}

/// What an expectation of `sort` says when it is true of `outcome`.
pub(super) fn statement(outcome: &Outcome, sort: Sort) -> String {
    match (sort, &outcome.ending) {
        (Sort::Output, _) => quoted(&outcome.output),
        // A symbol such as `error:` must not read as an expectation of failure.
        (_, Ending::Value(text)) if text.starts_with("error:") => {
            one_line(text).replacen(':', "\\x3a;", 1)
        }
        (_, Ending::Value(text)) => one_line(text),
        (_, Ending::Error(error)) => format!("error: {}", error.kind),
        (_, Ending::NoValue | Ending::Exit(_)) => NO_VALUE.to_owned(),
        (_, Ending::NotRun) => "#<not run>".to_owned(),
    }
}

fn same_letters(a: &str, b: &str) -> bool {
    a.nfc().eq(b.nfc())
}

/// A written value without what an editor or an encoding may have done to it: `\x3bb;` for `λ`,
/// decomposed accents, and other spacing between its parts.
fn plain(written: &str) -> String {
    let mut text = String::new();
    let (mut rest, mut in_string, mut is_escaped) = (written.trim(), false, false);
    while let Some(first) = rest.chars().next() {
        let escape = hex_escape(rest).filter(|_| !is_escaped);
        let (c, after) = escape.unwrap_or((first, &rest[first.len_utf8()..]));
        if c.is_whitespace() && !in_string && !is_escaped {
            text.extend((!text.ends_with(' ')).then_some(' '));
        } else {
            text.push(c);
        }
        in_string ^= first == '"' && !is_escaped;
        is_escaped = first == '\\' && escape.is_none() && !is_escaped && in_string;
        rest = after;
    }
    text.nfc().collect()
}

/// The character that `text` begins by writing as `\x3bb;`, and what follows it.
fn hex_escape(text: &str) -> Option<(char, &str)> {
    let text = text.strip_prefix("\\x")?;
    let length = text.bytes().take_while(u8::is_ascii_hexdigit).count();
    let code = u32::from_str_radix(&text[..length], 16).ok()?;
    Some((char::from_u32(code)?, text[length..].strip_prefix(';')?))
}
