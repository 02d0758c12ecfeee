//! A comparison as a Markdown table, for a hand-out or a forum.

use super::compare::{Answer, errors, names, summary};
use super::style::PLAIN;
use super::text::{flattened, shortened};
use crate::Comparison;

/// How many characters of a form or a value are shown.
const ROOM: usize = 200;

pub(crate) fn comparison(comparison: &Comparison) -> String {
    let groups = comparison.groups();
    let headings = groups.iter().map(|members| names(comparison, members));
    let mut text = line(["", "line", "form"].map(String::from).into_iter().chain(headings));
    text +=
        &line(["---", "--:"].into_iter().chain(vec!["---"; groups.len() + 1]).map(String::from));
    let mut notes = String::new();
    for row in comparison.rows.iter().filter(|row| !row.is_quiet()) {
        let mark = if row.agrees() { "" } else { "**≠**" };
        let number = row.form.line().to_string();
        let answers = groups.iter().map(|members| {
            let lines = Answer::new(row, row.spokesman(members), ROOM).lines.into_iter();
            let parts = lines.map(|(style, part)| match style == PLAIN {
                true => code(&part).replace('|', "\\|"),
                false => format!("*{part}*"),
            });
            parts.collect::<Vec<_>>().join(", then ")
        });
        let form = code(&flattened(row.form.text(), ROOM)).replace('|', "\\|");
        text += &line([mark.to_owned(), number.clone(), form].into_iter().chain(answers));
        for (members, error) in errors(row) {
            let message = code(&shortened(&error.message, ROOM));
            notes += &format!("- Line {number} in {}: {message}\n", names(comparison, &members));
        }
    }
    let gap = if notes.is_empty() { "" } else { "\n" };
    format!("{text}{gap}{notes}\n{}\n", summary(comparison))
}

fn line(cells: impl Iterator<Item = String>) -> String {
    cells.fold(String::from("|"), |line, cell| line + " " + &cell + " |") + "\n"
}

/// A code span, inside which no character of one line of text has a meaning.
fn code(text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run + 1);
    let pad = if longest_run > 0 || text.is_empty() { " " } else { "" };
    format!("{fence}{pad}{text}{pad}{fence}")
}
