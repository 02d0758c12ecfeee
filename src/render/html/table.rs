//! The table of results.

use maud::{Markup, html};

use super::{dialects, line_of};
use crate::Row;
use crate::render::compare::Answer;
use crate::render::style::{BAD, FAINT};
use crate::render::text::{flattened, shortened};
use crate::report::Report;
use crate::wording::counted;

/// The most rows. Those that differ have priority.
const ROWS: usize = 500;
/// The most columns of answers. With more, each row groups the dialects in its own way.
const COLUMNS: usize = 4;
/// How many characters of a form, a value or a message are shown.
const ROOM: usize = 200;

pub(super) fn section(report: &Report) -> Markup {
    let comparison = report.comparison;
    let all = comparison.rows.iter().enumerate();
    let mut rows: Vec<(usize, &Row)> = all.filter(|(_, row)| !row.is_quiet()).collect();
    let left_out = rows.len().saturating_sub(ROWS);
    rows.sort_by_cached_key(|(_, row)| row.agrees());
    rows.truncate(ROWS);
    rows.sort_by_key(|&(index, _)| index);
    let columns = Some(comparison.groups()).filter(|groups| groups.len() <= COLUMNS);
    let cell = |row: &Row, members: &[usize]| {
        html! { div.result { span.who { (dialects(comparison, members)) } (answer(row, row.spokesman(members))) } }
    };
    html! {
        section #results {
            h2 { "Results" }
            @if rows.is_empty() {
                p.note { "No form has anything to show." }
            } @else {
                table.columns[columns.is_some()] {
                    thead { tr {
                        th scope="col" { "Form" }
                        @if let Some(columns) = &columns {
                            @for members in columns { th scope="col" { (dialects(comparison, members)) } }
                        } @else { th scope="col" { "Results" } }
                    } }
                    tbody { @for (index, row) in rows {
                        tr.differs[!row.agrees()] {
                            (heading(report, index, row))
                            @if let Some(columns) = &columns {
                                @for members in columns { td { (cell(row, members)) } }
                            } @else {
                                td { @for members in row.groups() { (cell(row, &members)) } }
                            }
                        }
                    } }
                }
            }
            @if left_out > 0 {
                p.note { "Left out: " (counted(left_out, "more form")) ". --format json has them all." }
            }
        }
    }
}

fn heading(report: &Report, index: usize, row: &Row) -> Markup {
    let explained = report.differences.iter().position(|difference| difference.row == index);
    html! {
        th scope="row" {
            span.where {
                (line_of(report.comparison, &row.form))
                @if !row.agrees() { " " strong { "≠ differs" } }
                @if let Some(number) = explained { " " a href={ "#why-" (number + 1) } { "why?" } }
            }
            code { (flattened(row.form.text(), ROOM)) }
        }
    }
}

/// What one dialect printed, how it ended, and the message of its error.
pub(super) fn answer(row: &Row, dialect: usize) -> Markup {
    html! {
        div.answer {
            @for (style, line) in Answer::new(row, dialect, ROOM).lines {
                samp.bad[style == BAD].faint[style == FAINT] { (line) }
            }
            @if let Some(error) = row.outcomes[dialect].error() {
                small { (shortened(&error.message, ROOM)) }
            }
        }
    }
}
