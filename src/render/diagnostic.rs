//! Errors, with the source lines that they point at.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use anstream::adapter::strip_str;

use super::style::{BAD, paint};
use super::text::{one_line, shortened, wrapped};
use crate::{Call, Diagnostic, Error, Place};

/// The most of a message that is shown.
const LONGEST_MESSAGE: usize = 1000;
/// The bytes of a line that are kept on each side of a mark, and the most of a mark that is kept.
const MARGIN: usize = 200;

/// A place to underline, with its label. The primary one is the culprit.
pub(crate) struct Mark<'a> {
    pub place: &'a Place,
    pub label: &'a str,
    pub is_primary: bool,
}

/// An error in a program.
pub(crate) fn diagnostic(diagnostic: &Diagnostic, columns: usize) -> String {
    let culprit = diagnostic.place.iter().map(|place| Mark { place, label: "", is_primary: true });
    let others = diagnostic.labels.iter();
    let others = others.map(|(place, label)| Mark { place, label, is_primary: false });
    let title = Level::ERROR.primary_title(message(&diagnostic.message)).id(diagnostic.kind.name());
    let mut group = quote(Group::with_title(title), culprit.chain(others).collect());
    for help in diagnostic.advice() {
        group = group.element(Level::HELP.message(paragraph(help, columns)));
    }
    if !diagnostic.calls.is_empty() {
        let calls: Vec<String> = diagnostic.calls.iter().map(call).collect();
        group = group.element(Level::NOTE.message(calls.join("\n")));
    }
    render(group, columns)
}

/// The reason why a command cannot be carried out.
pub(crate) fn error(error: &Error, columns: usize) -> String {
    let Some(place) = &error.place else {
        let mut text = format!("{}: {}\n", paint(BAD.bold(), "error"), message(&error.message));
        if let Some(help) = &error.help {
            text += &format!("  help: {}\n", paragraph(help, columns).replace('\n', "\n        "));
        }
        return text;
    };
    let marks = vec![Mark { place, label: "", is_primary: true }];
    let title = Level::ERROR.primary_title(message(&error.message));
    let help = error.help.iter().map(|help| Level::HELP.message(paragraph(help, columns)));
    render(quote(Group::with_title(title), marks).elements(help), columns)
}

pub(crate) fn render(group: Group<'_>, columns: usize) -> String {
    let text = Renderer::styled().term_width(columns).render(&[group]);
    // An excerpt has no path, since its columns may not be the file's, and so gets an empty heading.
    let is_empty_heading = |line: &str| strip_str(line).to_string().trim() == ":::";
    text.lines().filter(|line| !is_empty_heading(line)).flat_map(|line| [line, "\n"]).collect()
}

fn message(text: &str) -> String {
    let lines = text.trim_end().lines().take(10).map(|line| shortened(line, LONGEST_MESSAGE));
    lines.collect::<Vec<_>>().join("\n")
}

/// Text to follow `= help: `.
fn paragraph(text: &str, columns: usize) -> String {
    wrapped(&shortened(text, LONGEST_MESSAGE), columns - 12, usize::MAX).join("\n")
}

fn call(call: &Call) -> String {
    let mut line = format!("in {}", shortened(call.function.as_deref().unwrap_or("a lambda"), 40));
    if let Some(place) = &call.place {
        line += &format!(", called at {}", one_line(&place.to_string()));
    }
    if call.repeats > 1 {
        line += &format!(" ({} times)", call.repeats);
    }
    line
}

/// Adds the lines of `marks` to a report, file by file. Each file is introduced by its first mark.
pub(crate) fn quote<'a>(mut group: Group<'a>, mut marks: Vec<Mark<'a>>) -> Group<'a> {
    while let Some(lead) = marks.first().map(|mark| mark.place) {
        let mut here: Vec<Mark> = marks.extract_if(.., |mark| mark.place.is_beside(lead)).collect();
        here.sort_by_key(|mark| mark.place.range.start);
        let origin = Origin::path(one_line(lead.file())).line(lead.line() as usize);
        group = group.element(origin.char_column(lead.column() as usize));
        // Marks that are far apart are quoted apart, so that no huge text is laid out.
        let are_near = |a: &Mark, b: &Mark| b.place.range.start - a.place.range.start < 10 * MARGIN;
        group = group.elements(here.chunk_by(are_near).map(snippet));
    }
    group
}

fn snippet<'a>(marks: &[Mark<'a>]) -> Snippet<'a, annotate_snippets::Annotation<'a>> {
    let first = marks[0].place;
    let text = first.source.text();
    let last_end = marks.iter().map(|mark| underlined(mark.place).end).max().unwrap_or(0);
    let earliest = text.ceil_char_boundary(first.range.start.saturating_sub(MARGIN));
    let latest = text.floor_char_boundary(last_end + MARGIN);
    let start =
        text[earliest..first.range.start].rfind('\n').map_or(earliest, |at| earliest + at + 1);
    let end = text[last_end..latest].find('\n').map_or(latest, |at| last_end + at);
    // The renderer replaces the other control characters. This stand-in is as long as these are.
    let lines = text[start..end].replace(|c| matches!(c, '\u{80}'..='\u{9f}'), "¿");
    Snippet::source(lines).line_start(first.line() as usize).annotations(marks.iter().map(|mark| {
        let kind = if mark.is_primary { AnnotationKind::Primary } else { AnnotationKind::Context };
        let range = underlined(mark.place);
        let label = (!mark.label.is_empty()).then(|| shortened(mark.label, LONGEST_MESSAGE));
        kind.span(range.start - start..range.end - start).label(label)
    }))
}

/// A form is underlined on its first line only.
fn underlined(place: &Place) -> Range<usize> {
    let start = &place.text()[..place.text().floor_char_boundary(MARGIN)];
    let line = start.split('\n').next().unwrap_or_default();
    place.range.start..place.range.start + line.len()
}
