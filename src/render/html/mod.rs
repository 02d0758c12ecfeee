//! A report as one page, which needs nothing but a browser.
//!
//! The table, the explanations and the source are plain HTML. The script adds the stepper, from
//! data that it only ever shows as text.

mod differences;
mod film;
mod listing;
mod table;

use maud::{DOCTYPE, Markup, PreEscaped, html};

use self::listing::Listing;
use super::compare::summary;
use super::text::shortened;
use crate::report::Report;
use crate::wording::{counted, listed};
use crate::{Comparison, Place};

/// Forbids every request, so that the page works offline and tells nobody that it was opened.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; \
                      base-uri 'none'; form-action 'none'";
const STYLE: &str = concat!(include_str!("page.css"), include_str!("stepper.css"));
const SCRIPT: &str = concat!(include_str!("environment.js"), include_str!("stepper.js"));

/// How many colours the style sheet has for dialects.
const HUES: usize = 6;

pub(crate) fn page(report: &Report) -> String {
    let Report { program, comparison, film, .. } = report;
    let files = program.sources().iter().map(|source| shortened(source.name(), 80));
    let title = listed(files, "and");
    let listing = Listing::new(report);
    let everyone: Vec<usize> = (0..comparison.dialects.len()).collect();
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (title) " · lisplab" }
                style { (PreEscaped(STYLE)) }
            }
            body {
                header {
                    h1 { (title) }
                    p { (dialects(comparison, &everyone)) }
                    p { (summary(comparison)) }
                    nav aria-label="Sections" {
                        a href="#results" { "Results" }
                        @if !report.differences.is_empty() { a href="#why" { "Why" } }
                        a href="#run" { span.static { "Source" } span.scripted { "Stepper" } }
                        button #theme .scripted type="button" { "Light or dark" }
                    }
                }
                main {
                    (table::section(report))
                    (differences::section(report))
                    section #run {
                        h2 { span.static { "Source" } span.scripted { "Step through it" } }
                        @if !film.frames.is_empty() { (controls(report)) }
                        (listing.markup())
                        @if !film.frames.is_empty() { (stage(comparison)) }
                    }
                }
                script #film type="application/json" { (PreEscaped(film::json(report, &listing))) }
                script { (PreEscaped(SCRIPT)) }
            }
        }
    };
    page.into_string() + "\n"
}

fn controls(report: &Report) -> Markup {
    let film = &report.film;
    let buttons = [
        ("first", "First step (Home)", "«"),
        ("back", "Step back (←)", "←"),
        ("forward", "Step forward (→)", "→"),
        ("last", "Last step (End)", "»"),
        ("parting", "Go to the next point where the runs part (D)", "≠ Where they part"),
    ];
    let steps = counted(film.frames.len(), "step");
    let has_cause = report.differences.iter().any(|it| it.divergence.is_some());
    let stretch = if has_cause { "around the first difference" } else { "at its start" };
    let missing = ["earlier", "later"].into_iter().zip(film.is_cut).filter(|&(_, is_cut)| is_cut);
    html! {
        @if film.is_cut.contains(&true) {
            p #cut .scripted.note {
                "The run is long, so it is cut to " (steps) " " (stretch) ": "
                (listed(missing.map(|(which, _)| which), "and")) " steps are left out."
            }
        }
        div #controls .scripted {
            @for (id, label, face) in buttons {
                button id=(id) type="button" title=(label) aria-label=(label) { (face) }
            }
            input #slider type="range" min="1" max=(film.frames.len()) aria-label="Step";
            output #position {}
        }
    }
}

/// Where the script draws the dialects.
fn stage(comparison: &Comparison) -> Markup {
    html! {
        div.scripted {
            p #caption aria-live="polite" {}
            div #panes {}
            fieldset #choice {
                legend { "Show" }
                @for index in 0..comparison.dialects.len() {
                    label { input type="checkbox"; (dialects(comparison, &[index])) }
                }
            }
            p.note {
                kbd { "←" } " " kbd { "→" } " step · "
                kbd { "P" } " " kbd { "N" } " previous and next form · "
                kbd { "D" } " where they part · "
                kbd { "Home" } " " kbd { "End" } " first and last step · "
                kbd { "T" } " light or dark. "
                br;
                "An arrow from a dot leads from a closure to the bindings that it captured."
            }
        }
    }
}

/// The names of some of the dialects, each in its colour.
fn dialects(comparison: &Comparison, members: &[usize]) -> Markup {
    html! {
        @for &member in members {
            span class={ "dialect hue" (member % HUES) } { (comparison.dialects[member]) } " "
        }
    }
}

/// The line of `place`, and its file if the program has several.
fn line_of(comparison: &Comparison, place: &Place) -> String {
    let is_elsewhere = comparison.rows.first().is_some_and(|row| !row.form.is_beside(place));
    match comparison.has_several_files() || is_elsewhere {
        true => format!("line {} of {}", place.line(), shortened(place.file(), 40)),
        false => format!("line {}", place.line()),
    }
}
