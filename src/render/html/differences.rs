//! The explanation of each difference.

use maud::{Markup, html};

use super::{HUES, dialects, line_of, table};
use crate::render::text::{flattened, one_line, shortened};
use crate::report::{Difference, Report};
use crate::wording::{counted, listed};
use crate::{Comparison, Divergence, Place};

/// How many bytes of a line are quoted before a place, in it, and after it.
const CONTEXT: usize = 80;
/// How many characters of a sentence are shown.
const SENTENCE: usize = 600;

pub(super) fn section(report: &Report) -> Markup {
    html! {
        @if !report.differences.is_empty() {
            section #why {
                h2 { "Why they differ" }
                div.cards {
                    @for (index, difference) in report.differences.iter().enumerate() {
                        article id={ "why-" (index + 1) } { (card(report, difference)) }
                    }
                }
                @if report.unexplained > 0 {
                    p.note {
                        "Not explained: " (counted(report.unexplained, "later difference"))
                        ". To see why a form differs, give it a shorter program."
                    }
                }
            }
        }
    }
}

/// What happens where two runs part, in a few words.
pub(super) fn headline(difference: &Difference) -> String {
    let summary = difference.divergence.as_ref().map(|divergence| &*divergence.summary);
    shortened(summary.unwrap_or("only a limit or the clock sets them apart"), SENTENCE)
}

fn card(report: &Report, difference: &Difference) -> Markup {
    let (comparison, pair) = (report.comparison, difference.pair);
    let row = &comparison.rows[difference.row];
    html! {
        p.where { (line_of(comparison, &row.form)) " " code { (flattened(row.form.text(), 60)) } }
        h3 { (headline(difference)) }
        @if let Some(divergence) = &difference.divergence { (excerpt(comparison, pair, divergence)) }
        dl {
            @for (side, dialect) in pair.into_iter().enumerate() {
                dt { (dialects(comparison, &[dialect])) }
                dd {
                    @if let Some(divergence) = &difference.divergence {
                        (shortened(&divergence.sides[side].account, SENTENCE))
                    }
                    div.outcome { span.faint { "Result:" } (table::answer(row, dialect)) }
                }
            }
        }
        @if let Some(divergence) = &difference.divergence {
            p.rule { (shortened(&divergence.rule, SENTENCE)) }
            p.note {
                "Responsible: "
                strong { @if divergence.axes.is_empty() { "no axis" } (listed(&divergence.axes, "and")) }
                ". " (one_line(&divergence.evidence))
            }
        } @else {
            p.rule { "The two agree on what every program means. " code { "lisplab cost" } " compares their work." }
        }
        @if let Some(frame) = report.film.parting(difference) {
            button.scripted type="button" data-frame=(frame) data-pair={ (pair[0]) " " (pair[1]) } {
                "Show it in the stepper"
            }
        }
    }
}

/// The line on which the runs part, and those that each dialect points at.
fn excerpt(comparison: &Comparison, pair: [usize; 2], divergence: &Divergence) -> Markup {
    html! {
        div.excerpt {
            div { (quotation(&divergence.place)) span.label { "the runs part here" } }
            @for (side, dialect) in divergence.sides.iter().zip(pair) {
                @if let Some((place, label)) = &side.mark {
                    div class={ "hue" (dialect % HUES) } {
                        (quotation(place))
                        span.label { (comparison.dialects[dialect]) " " (label) }
                    }
                }
            }
        }
    }
}

/// The line on which `place` starts, with the place marked.
fn quotation(place: &Place) -> Markup {
    let text = place.source.text();
    let (before, rest) = text.split_at(place.range.start);
    let before = before.rsplit('\n').next().unwrap_or_default().trim_start();
    let rest = rest.lines().next().unwrap_or_default();
    let (marked, after) = rest.split_at(place.range.len().min(rest.len()));
    let start = before.ceil_char_boundary(before.len().saturating_sub(CONTEXT));
    let tidy = |part: &str, room| {
        shortened(&part[..part.floor_char_boundary(8 * room)].replace('\t', " "), room)
    };
    html! {
        span.number title=(one_line(place.file())) { (place.line()) }
        code {
            @if start > 0 { "…" }
            (tidy(&before[start..], 8 * CONTEXT)) mark { (tidy(marked, CONTEXT)) } (tidy(after, CONTEXT))
        }
    }
}
