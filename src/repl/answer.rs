//! How the REPL shows results.

use crate::render::diagnostic::diagnostic;
use crate::render::style::{BAD, DIFFERENT, FAINT, PLAIN, paint};
use crate::render::text::{beginning, quoted, shortened, tamed, width, wrapped};
use crate::{Diagnostic, Ending, Outcome, Row};

/// About how many characters of a value, or of captured output, are shown.
const LONGEST: usize = 10_000;

/// A written value, cut if it would flood the terminal.
pub(super) fn value(text: &str) -> String {
    let start = &text[..text.floor_char_boundary(LONGEST)];
    match start.len() == text.len() {
        true => tamed(text),
        false => format!("{}… (cut short; `write` prints it all)", tamed(start)),
    }
}

/// The answers of several dialects to one form. Those that agree share a line.
pub(super) fn together(row: &Row, labels: &[String], is_disguised: bool, columns: usize) -> String {
    let groups = row.groups();
    let first = &row.outcomes[0];
    let is_blank = first.output.is_empty()
        && matches!(first.ending, Ending::NoValue | Ending::NotRun | Ending::Exit(_));
    if row.is_quiet() || groups.len() == 1 && is_blank {
        return String::new();
    }
    let label = |members: &Vec<usize>| {
        members.iter().map(|&index| &*labels[index]).collect::<Vec<_>>().join(", ")
    };
    let indent = groups.iter().map(|members| width(&label(members))).max().unwrap_or(0);
    let indent = indent.min(columns / 2);
    let (style, mark) = if groups.len() == 1 { (FAINT, '=') } else { (DIFFERENT, '≠') };
    let mut text = String::new();
    for members in &groups {
        let names = wrapped(&label(members), indent, usize::MAX);
        let lines =
            lines(&row.outcomes[row.spokesman(members)], is_disguised, columns - indent - 5);
        for index in 0..names.len().max(lines.len()) {
            let name = names.get(index).map_or("", String::as_str);
            let margin = format!("{} {name:indent$} │", if index == 0 { mark } else { ' ' });
            let line = lines.get(index).map_or(String::new(), |line| format!(" {line}"));
            text += &format!("{}{line}\n", paint(style, margin));
        }
    }
    // A mistake that they all reject in the same words deserves the whole story.
    let is_unanimous = row.outcomes.iter().all(|each| each.ending == first.ending);
    match first.error() {
        Some(error) if is_unanimous && first.output.is_empty() && !is_disguised => {
            diagnostic(error, columns)
        }
        _ => text,
    }
}

fn lines(outcome: &Outcome, is_disguised: bool, room: usize) -> Vec<String> {
    let mut lines = Vec::new();
    let mut add = |style, text: &str| {
        let pieces = wrapped(&shortened(text, LONGEST), room, 20);
        lines.extend(pieces.iter().map(|piece| paint(style, piece)));
    };
    for (verb, text) in [("prints", &outcome.output), ("warns", &outcome.error_output)] {
        if !text.is_empty() {
            add(PLAIN, &format!("{verb} {}", quoted(beginning(text, LONGEST))));
        }
    }
    match &outcome.ending {
        Ending::Value(text) => add(PLAIN, text),
        Ending::Error(error) => {
            let Diagnostic { kind, message, help, dialect_help, .. } = &**error;
            add(BAD, &format!("error[{kind}]: {message}"));
            let advice = dialect_help.iter().chain(help).filter(|_| !is_disguised);
            advice.for_each(|help| add(FAINT, &format!("help: {help}")));
        }
        Ending::Exit(status) => add(PLAIN, &format!("exits with {status}")),
        Ending::NotRun => add(FAINT, "not run"),
        Ending::NoValue if outcome.output.is_empty() => add(FAINT, "no value"),
        Ending::NoValue => {}
    }
    lines
}
