//! Reading `;dialects:`, `;=>` and `;prints:` comments.

use std::sync::Arc;

use lisplab_reader::{DatumKind, LineComment, Reader, Source, SourceId, line_comments};

use crate::{Comparison, Dialect, Error, ErrorKind, Place, Program, Row};

const DIALECTS: &str = ";dialects:";

/// What an expectation is about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Result,
    Output,
}

impl Sort {
    pub const BOTH: [Sort; 2] = [Sort::Result, Sort::Output];

    /// How its comment begins.
    pub fn mark(self) -> &'static str {
        match self {
            Sort::Result => ";=>",
            Sort::Output => ";prints:",
        }
    }
}

/// What an expectation says.
pub(super) enum Claim {
    Value(String),
    Error(ErrorKind),
    Prints(String),
}

/// One `;=>` or `;prints:` comment.
pub(super) struct Expectation {
    pub place: Place,
    pub sort: Sort,
    /// The dialects in its brackets, by index. With none, it is for all that no other line names.
    pub dialects: Vec<usize>,
    pub claim: Claim,
}

/// The expectation of a `sort` that holds for a dialect, among those of one form.
pub(super) fn holding(lines: &[Expectation], sort: Sort, dialect: usize) -> Option<&Expectation> {
    let mut lines = lines.iter().filter(|line| line.sort == sort);
    let named = lines.clone().find(|line| line.dialects.contains(&dialect));
    named.or_else(|| lines.find(|line| line.dialects.is_empty()))
}

/// The dialects on the `;dialects:` line, if there is one.
pub(crate) fn dialects(source: &Arc<Source>) -> Result<Option<Vec<Dialect>>, Error> {
    let Some(last) = source.text().rfind(DIALECTS) else { return Ok(None) };
    let comments = line_comments(source.text(), SourceId(0), Default::default());
    let mut lines = comments
        .take_while(|comment| comment.span.start as usize <= last)
        .filter(|comment| comment.text.starts_with(DIALECTS));
    let Some(line) = lines.next() else { return Ok(None) };
    if let Some(second) = lines.next() {
        let error = Error::new("a file has only one ;dialects: line");
        return Err(error.at(Place::new(source, second.span)));
    }
    let at_line = |error: Error| error.at(Place::new(source, line.span));
    let names = line.text[DIALECTS.len()..].split(';').next().unwrap_or_default();
    let dialects = Dialect::list(names).map_err(at_line)?;
    if dialects.is_empty() {
        return Err(at_line(Error::new("this line names no dialect")));
    }
    Ok(Some(dialects))
}

/// The expectations of each row.
pub(super) fn expectations(
    program: &Program,
    comparison: &Comparison,
) -> Result<Vec<Vec<Expectation>>, Error> {
    let Comparison { dialects, rows } = comparison;
    let mut expected: Vec<Vec<Expectation>> = rows.iter().map(|_| Vec::new()).collect();
    let mut next_row = 0;
    for source in program.sources() {
        let first_row = next_row;
        let in_source = |row: &Row| Arc::ptr_eq(&row.form.source, source);
        for comment in comments(source.text(), comparison) {
            let place = Place::new(source, comment.span);
            let here = |error: Error| error.at(place.clone());
            let Some(line) = parse(&place, dialects).map_err(here)? else { continue };
            let is_before = |row: &Row| in_source(row) && row.form.range.start < place.range.start;
            next_row += rows[next_row..].iter().take_while(|row| is_before(row)).count();
            let row = rows[first_row..next_row].last();
            check_position(row, &place).map_err(here)?;
            // A form that is left open takes in the expectations of all that follow it.
            let blame = |error| row.and_then(Row::misreading).map_or(here(error), Error::caused_by);
            check_novelty(&line, &expected[next_row - 1], dialects).map_err(blame)?;
            expected[next_row - 1].push(line);
        }
        next_row += rows[next_row..].iter().take_while(|row| in_source(row)).count();
    }
    Ok(expected)
}

/// The line comments of a text, as its first dialect reads them.
pub(super) fn comments<'a>(
    text: &'a str,
    comparison: &Comparison,
) -> impl Iterator<Item = LineComment<'a>> + use<'a> {
    line_comments(text, SourceId(0), comparison.dialects[0].conventions().reading)
}

fn check_position(row: Option<&Row>, comment: &Place) -> Result<(), Error> {
    let help = "an expectation goes after the top-level form that it is about";
    let Some(row) = row else {
        return Err(Error::new("no form comes before this expectation").with_help(help));
    };
    let is_unreadable = row.outcomes.iter().any(|outcome| outcome.failed_with(ErrorKind::Read));
    if comment.range.start < row.form.range.end && !is_unreadable {
        return Err(Error::new("this expectation is inside a form").with_help(help));
    }
    Ok(())
}

fn check_novelty(
    line: &Expectation,
    earlier: &[Expectation],
    dialects: &[Dialect],
) -> Result<(), Error> {
    for other in earlier.iter().filter(|other| other.sort == line.sort) {
        let shared = line.dialects.iter().find(|index| other.dialects.contains(index));
        let whom = match shared {
            Some(&index) => dialects[index].name(),
            None if line.dialects.is_empty() && other.dialects.is_empty() => "every dialect",
            None => continue,
        };
        let (mark, number) = (line.sort.mark(), other.place.line());
        let message = format!("this form already has a {mark} line for {whom}, on line {number}");
        return Err(Error::new(message));
    }
    Ok(())
}

/// The expectation that a comment states, if it is meant as one.
fn parse(comment: &Place, dialects: &[Dialect]) -> Result<Option<Expectation>, Error> {
    let text = comment.text();
    for (slip, mark) in [(";dialect:", DIALECTS), (";print:", Sort::Output.mark())] {
        if text.starts_with(slip) {
            let error = Error::new(format!("unknown expectation `{slip}`"));
            return Err(error.with_help(format!("did you mean `{mark}`?")));
        }
    }
    let marked = |sort: Sort| Some((sort, text.strip_prefix(sort.mark())?.trim()));
    let Some((sort, body)) = Sort::BOTH.into_iter().find_map(marked) else { return Ok(None) };
    let (named, body) = match brackets(body)? {
        Some((names, rest)) => (indices(names, dialects)?, rest.trim()),
        None => (Vec::new(), body),
    };
    let claim = match (sort, body.strip_prefix("error:")) {
        (Sort::Output, _) => Claim::Prints(string(body)?),
        (Sort::Result, Some(kind)) => Claim::Error(kind.trim().parse()?),
        (Sort::Result, None) if body.is_empty() => {
            let error = Error::new("this expectation gives no result");
            return Err(error.with_help("write a value, or `error:` and its kind"));
        }
        (Sort::Result, None) => Claim::Value(body.to_owned()),
    };
    Ok(Some(Expectation { place: comment.clone(), sort, dialects: named, claim }))
}

/// The names between the brackets that `body` begins with, and what follows them. A vector of
/// Emacs Lisp is in brackets too, but nothing follows it.
fn brackets(body: &str) -> Result<Option<(&str, &str)>, Error> {
    let Some(inside) = body.strip_prefix('[') else { return Ok(None) };
    let (names, rest) = inside.split_once(']').ok_or(Error::new("this `[` is never closed"))?;
    let is_vector = names.contains(['[', '(', '"']) || rest.is_empty() && !are_dialects(names);
    Ok((!is_vector).then_some((names, rest)))
}

pub(super) fn are_dialects(names: &str) -> bool {
    Dialect::list(names).is_ok_and(|dialects| !dialects.is_empty())
}

/// Where the dialects called `names` are among `dialects`.
fn indices(names: &str, dialects: &[Dialect]) -> Result<Vec<usize>, Error> {
    let mut found = Vec::new();
    for named in Dialect::list(names)? {
        let is_spelt_so = dialects.iter().any(|each| each.name() == named.name());
        let is_meant =
            |each: &Dialect| if is_spelt_so { each.name() == named.name() } else { *each == named };
        let before = found.len();
        found.extend((0..dialects.len()).filter(|&index| is_meant(&dialects[index])));
        if found.len() == before {
            let error = Error::new(format!("this file is not run in {named}"));
            return Err(error.with_help("add it to the ;dialects: line"));
        }
    }
    if found.is_empty() {
        return Err(Error::new("these brackets name no dialect"));
    }
    Ok(found)
}

fn string(body: &str) -> Result<String, Error> {
    let mut data = Reader::new(body, SourceId(0), Default::default());
    match (data.next().and_then(Result::ok).map(|datum| datum.into_kind()), data.next()) {
        (Some(DatumKind::String(text)), None) => Ok(text),
        _ => Err(Error::new(";prints: takes one string in double quotes")
            .with_help(r#"for example, ;prints: "two\nlines\n""#)),
    }
}
