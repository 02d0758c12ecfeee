//! The JSON of each command. Its shapes are promised: a key may be added, but never changed.

use std::io::{self, Write};

use serde::Serialize;

use crate::{Comparison, Diagnostic, Dialect, Ending, Outcome, Place};

/// A report, with the version of the format as its first key.
#[derive(Serialize)]
struct Versioned<T> {
    version: u32,
    #[serde(flatten)]
    report: T,
}

/// Writes a report, which must be an object, with a `"version"` added.
pub(crate) fn write(out: &mut dyn Write, report: impl Serialize) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, &Versioned { version: 1, report })?;
    writeln!(out)
}

#[derive(Serialize)]
struct ComparisonJson<'a> {
    dialects: Vec<&'a str>,
    forms: Vec<FormJson<'a>>,
}

#[derive(Serialize)]
struct FormJson<'a> {
    source: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    line: u32,
    agree: bool,
    results: Vec<OutcomeJson<'a>>,
}

#[derive(Serialize)]
pub(crate) struct OutcomeJson<'a> {
    dialect: &'a str,
    output: &'a str,
    value: Option<&'a str>,
    error: Option<DiagnosticJson<'a>>,
    #[serde(skip_serializing_if = "str::is_empty")]
    error_output: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    exit: Option<i32>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    skipped: bool,
}

#[derive(Serialize)]
pub(crate) struct DiagnosticJson<'a> {
    kind: &'a str,
    message: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    line: Option<u32>,
    column: Option<u32>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    help: Vec<&'a str>,
}

pub(crate) fn comparison(comparison: &Comparison) -> impl Serialize {
    let Comparison { dialects, rows } = comparison;
    let forms = rows.iter().map(|row| {
        let results = dialects.iter().zip(&row.outcomes);
        FormJson {
            source: row.form.text(),
            file: comparison.has_several_files().then(|| row.form.file()),
            line: row.form.line(),
            agree: row.agrees(),
            results: results.map(|(each, what)| outcome(each, what, Some(&row.form))).collect(),
        }
    });
    ComparisonJson {
        dialects: dialects.iter().map(Dialect::name).collect(),
        forms: forms.collect(),
    }
}

/// What a form, or with no `form` a whole program, did in one dialect.
pub(crate) fn outcome<'a>(
    dialect: &'a Dialect,
    outcome: &'a Outcome,
    form: Option<&Place>,
) -> OutcomeJson<'a> {
    OutcomeJson {
        dialect: dialect.name(),
        output: &outcome.output,
        value: outcome.value(),
        error: outcome.error().map(|error| diagnostic(error, form)),
        error_output: &outcome.error_output,
        exit: if let Ending::Exit(status) = outcome.ending { Some(status) } else { None },
        skipped: outcome.ending == Ending::NotRun,
    }
}

/// An error. Its file is named unless it is that of `form`.
pub(crate) fn diagnostic<'a>(error: &'a Diagnostic, form: Option<&Place>) -> DiagnosticJson<'a> {
    let place = error.place.as_ref();
    let elsewhere = place.filter(|place| form.is_none_or(|form| !form.is_beside(place)));
    DiagnosticJson {
        kind: error.kind.name(),
        message: &error.message,
        file: elsewhere.map(Place::file),
        line: place.map(Place::line),
        column: place.map(Place::column),
        help: error.advice().collect(),
    }
}
