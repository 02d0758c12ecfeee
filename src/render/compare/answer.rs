//! What a cell of the table says about one outcome.

use anstyle::Style;

use crate::render::style::{BAD, FAINT, PLAIN};
use crate::render::text::{beginning, quoted, shortened};
use crate::{Comparison, Ending, Outcome, Row};

/// How much of what two long texts share is shown before the place where they part.
const CONTEXT: usize = 8;

/// One outcome in a line or two: what it printed, then how it ended.
pub(crate) struct Answer {
    pub lines: Vec<(Style, String)>,
}

impl Answer {
    /// The answer of one dialect, each line cut to `room` columns.
    pub fn new(row: &Row, dialect: usize, room: usize) -> Answer {
        let outcome = &row.outcomes[dialect];
        let mut lines = Vec::new();
        if !outcome.output.is_empty() {
            let (dots, text) =
                telling_part(row, dialect, room.saturating_sub(12), |each| Some(&each.output));
            let literal = quoted(beginning(text, room + 1));
            lines.push((PLAIN, shortened(&format!("prints {dots}{literal}"), room)));
        }
        match &outcome.ending {
            Ending::Value(_) => {
                let (dots, text) = telling_part(row, dialect, room, Outcome::value);
                let text = format!("{dots}{}", beginning(text, room + 1));
                lines.push((PLAIN, shortened(&text, room)));
            }
            Ending::Error(error) => lines.push((BAD, format!("error: {}", error.kind))),
            Ending::Exit(status) => lines.push((PLAIN, format!("exits with {status}"))),
            Ending::NotRun => lines.push((FAINT, "not run".to_owned())),
            Ending::NoValue if lines.is_empty() => lines.push((FAINT, "no value".to_owned())),
            Ending::NoValue => {}
        }
        Answer { lines }
    }
}

/// A dialect's text. If cutting it would hide where it parts from another's, it starts near there.
fn telling_part<'a>(
    row: &'a Row,
    dialect: usize,
    room: usize,
    text_of: impl Fn(&'a Outcome) -> Option<&'a str>,
) -> (&'static str, &'a str) {
    let ours = &row.outcomes[dialect];
    let text = text_of(ours).unwrap_or_default();
    let rivals = row.outcomes.iter().filter(|other| !other.agrees_with(ours));
    let shared = rivals
        .filter_map(&text_of)
        .filter(|&theirs| theirs != text)
        .map(|theirs| text.bytes().zip(theirs.bytes()).take_while(|(a, b)| a == b).count());
    match shared.max() {
        Some(shared) if shared > CONTEXT && shared + CONTEXT > room && text.len() > room => {
            ("…", &text[text.floor_char_boundary(shared - CONTEXT)..])
        }
        _ => ("", text),
    }
}

/// The names of some of the dialects, with commas between them.
pub(crate) fn names(comparison: &Comparison, members: &[usize]) -> String {
    let names: Vec<&str> = members.iter().map(|&each| comparison.dialects[each].name()).collect();
    names.join(", ")
}
