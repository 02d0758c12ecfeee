//! The table of `compare`, and the notes under it.

mod answer;
mod table;

pub(crate) use self::answer::{Answer, names};
use super::style::{BAD, COMMAND, DIFFERENT, GOOD, paint};
use super::text::{one_line, shortened, wrapped};
use crate::compare::group;
use crate::wording::counted;
use crate::{Comparison, Diagnostic, Row};

/// How many errors are spelt out under the table.
const NOTES: usize = 8;

/// The whole report, for a terminal of `columns`.
pub(crate) fn report(comparison: &Comparison, columns: usize) -> String {
    let parts = [table(comparison, columns), notes(comparison, columns)];
    let parts = parts.into_iter().filter(|part| !part.is_empty());
    let style = if comparison.agrees() { GOOD } else { DIFFERENT };
    let summary = wrapped(&summary(comparison), columns, usize::MAX).join("\n");
    parts.map(|part| part + "\n").collect::<String>() + &paint(style, summary) + "\n"
}

/// The table alone. It is empty if no form has anything to show.
pub(crate) fn table(comparison: &Comparison, columns: usize) -> String {
    let rows: Vec<&Row> = comparison.rows.iter().filter(|row| !row.is_quiet()).collect();
    if rows.is_empty() { String::new() } else { table::draw(comparison, &rows, columns) }
}

/// The last lines of a report: the command that explains its first difference.
pub(crate) fn invitation(command: &str) -> String {
    format!("To see why:\n  {}\n", paint(COMMAND, super::text::tamed(command)))
}

/// How many forms differ, and how many are not shown.
pub(crate) fn summary(comparison: &Comparison) -> String {
    let Comparison { dialects, rows } = comparison;
    let quiet = rows.iter().filter(|row| row.is_quiet()).count();
    let differing = rows.iter().filter(|row| !row.agrees()).count();
    let forms = counted(rows.len(), "form");
    let verdict = match (differing, &dialects[..]) {
        _ if rows.is_empty() => "The program has no forms.".to_owned(),
        (_, [only]) => format!("Ran {forms} in {only}."),
        (0, _) => format!("No differences in {forms}."),
        (1, _) => format!("1 of {forms} differs (≠)."),
        _ => format!("{differing} of {forms} differ (≠)."),
    };
    match quiet {
        0 => verdict,
        _ => format!("{verdict} Not shown: {}.", counted(quiet, "quiet definition")),
    }
}

/// Each distinct error of a row, with the dialects that made it.
pub(crate) fn errors(row: &Row) -> Vec<(Vec<usize>, &Diagnostic)> {
    let message = |index: usize| row.outcomes[index].error().map(|error| &error.message);
    let groups = group(row.outcomes.len(), |a, b| message(a) == message(b));
    let failed = |members: Vec<usize>| row.outcomes[members[0]].error().map(|e| (members, e));
    groups.into_iter().filter_map(failed).collect()
}

/// The messages of the errors, whose kinds alone are in the table. Those that differ have priority.
fn notes(comparison: &Comparison, columns: usize) -> String {
    let mut all = Vec::new();
    for row in &comparison.rows {
        let (agrees, errors) = (row.agrees(), errors(row).into_iter());
        all.extend(errors.map(|(members, error)| (agrees, row, members, error)));
    }
    let mut chosen: Vec<usize> = (0..all.len()).collect();
    chosen.sort_by_key(|&index| all[index].0);
    chosen.truncate(NOTES);
    chosen.sort();
    let mut text = String::new();
    for (_, row, members, error) in chosen.iter().map(|&index| &all[index]) {
        let (heading, message) = (heading(comparison, row, members), message(row, error, columns));
        let lines = wrapped(&format!("{heading}: {message}"), columns - 2, usize::MAX);
        text += &paint(BAD, lines.join("\n  "));
        for help in error.advice() {
            let lines = wrapped(&shortened(help, 4 * columns), columns - 8, usize::MAX);
            text += &format!("\n  help: {}", lines.join("\n        "));
        }
        text.push('\n');
    }
    if all.len() > NOTES {
        let more = counted(all.len() - NOTES, "more error");
        text += &format!("… and {more}; --format json has every message.\n");
    }
    text
}

/// Which form a note is about, and in which dialects.
fn heading(comparison: &Comparison, row: &Row, members: &[usize]) -> String {
    let mut heading = format!("line {}", row.form.line());
    if comparison.has_several_files() {
        heading += &format!(" of {}", one_line(row.form.file()));
    }
    match members {
        _ if members.len() == comparison.dialects.len() => heading,
        [first, others @ ..] if others.len() > 3 => {
            format!("{heading} in {} and {} more", comparison.dialects[*first], others.len())
        }
        _ => format!("{heading} in {}", names(comparison, members)),
    }
}

/// An error's message, and where the culprit is if that is not the form's first line.
fn message(row: &Row, error: &Diagnostic, columns: usize) -> String {
    let message = shortened(&error.message, 2 * columns);
    match &error.place {
        Some(place) if !place.is_beside(&row.form) => {
            format!("{message} (at {})", one_line(&place.to_string()))
        }
        Some(place) if place.line() != row.form.line() => {
            format!("{message} (at line {})", place.line())
        }
        _ => message,
    }
}
