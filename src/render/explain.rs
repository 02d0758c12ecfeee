//! An explanation, as text and as JSON.

use annotate_snippets::{Group, Level};
use serde::Serialize;

use super::compare::Answer;
use super::diagnostic::{Mark, diagnostic, quote, render};
use super::style::{DIFFERENT, GOOD, HEADING, paint};
use super::text::{flattened, hanging, one_line, shortened, width};
use crate::wording::{counted, listed};
use crate::{Dialect, Divergence, Explanation, Place};

pub(crate) fn text(explanation: &Explanation, columns: usize) -> String {
    let Explanation { dialects, forms, differing_forms, .. } = explanation;
    let Some(found) = &explanation.divergence else { return agreement(explanation, columns) };
    let mut text = divergence(found, dialects, columns);
    if *differing_forms > 1 {
        let more = format!(
            "This is the first of {differing_forms} forms that differ, out of {forms}; \
             `lisplab compare` shows them all."
        );
        text += &format!("\n{}", hanging("", &more, columns));
    }
    text
}

fn agreement(explanation: &Explanation, columns: usize) -> String {
    let Explanation { dialects: [a, b], forms, differing_forms, .. } = explanation;
    let sentence = match (forms, differing_forms) {
        (0, _) => format!("The program has no forms, so {a} and {b} agree."),
        (_, 0) => format!("{a} and {b} agree: no difference in {}.", counted(*forms, "form")),
        _ => format!(
            "{a} and {b} agree on what this program means. The results of {} differ only \
             through a limit or the clock; `lisplab cost` compares their work.",
            counted(*differing_forms, "form")
        ),
    };
    let verdict = paint(GOOD, hanging("", &sentence, columns).trim_end()) + "\n";
    match &explanation.misreading {
        Some(error) => {
            format!("{verdict}But neither can read all of it:\n\n{}", diagnostic(error, columns))
        }
        None => verdict,
    }
}

/// The source with its marks, what each dialect does, the rule, the symptom and the axes.
pub(crate) fn divergence(found: &Divergence, dialects: &[Dialect; 2], columns: usize) -> String {
    let [a, b] = dialects;
    let title = hanging("", &format!("{a} and {b} part here: {}.", found.summary), columns);
    let accounts = found.sides.each_ref().map(|side| side.account.clone());
    let responsible = match &found.axes[..] {
        [] => "no axis".to_owned(),
        axes => listed(axes, "and"),
    };
    let verdict = format!("Responsible: {responsible}. {}", found.evidence);
    let parts = [
        format!("{}\n{}", paint(DIFFERENT, title.trim_end()), excerpt(found, dialects, columns)),
        by_dialect(dialects, accounts, columns),
        hanging("", &found.rule, columns),
        symptom(found, dialects, columns),
        hanging("", &verdict, columns).replacen(&responsible, &paint(HEADING, &responsible), 1),
    ];
    parts.join("\n")
}

fn excerpt(found: &Divergence, dialects: &[Dialect; 2], columns: usize) -> String {
    let labels: Vec<(&Place, String)> = (found.sides.iter().zip(dialects))
        .filter_map(|(side, dialect)| {
            side.mark.as_ref().map(|(at, it)| (at, format!("{dialect} {it}")))
        })
        .collect();
    let is_crowded = labels
        .iter()
        .any(|(at, _)| at.is_beside(&found.place) && found.place.range.contains(&at.range.start));
    let label = if labels.is_empty() || is_crowded { "" } else { "the runs part here" };
    let culprit = Mark { place: &found.place, label, is_primary: true };
    let others = labels.iter().map(|(place, label)| Mark { place, label, is_primary: false });
    let marks = std::iter::once(culprit).chain(others).collect();
    render(quote(Group::with_level(Level::WARNING), marks), columns)
}

fn symptom(found: &Divergence, dialects: &[Dialect; 2], columns: usize) -> String {
    let row = &found.symptom;
    let mut lead = format!("It shows on line {}", row.form.line());
    if !row.form.is_beside(&found.place) {
        lead += &format!(" of {}", shortened(row.form.file(), 30));
    }
    let form = flattened(row.form.text(), columns.saturating_sub(width(&lead) + 6).max(12));
    let answers = [0, 1].map(|side| {
        let lines = Answer::new(row, side, columns / 2 + 10).lines.into_iter();
        lines.map(|(_, line)| line).collect::<Vec<_>>().join(", then ")
    });
    format!("{lead}, in {form}:\n{}", by_dialect(dialects, answers, columns))
}

/// A paragraph for each dialect, after its name.
fn by_dialect(dialects: &[Dialect; 2], texts: [String; 2], columns: usize) -> String {
    let room = dialects.iter().map(|dialect| width(dialect.name())).max().unwrap_or(0);
    let paragraph = |(dialect, text): (&Dialect, String)| match room > columns / 2 - 8 {
        true => format!("  {dialect}\n{}", hanging("      ", &one_line(&text), columns)),
        false => hanging(&format!("  {dialect:room$}  "), &one_line(&text), columns),
    };
    dialects.iter().zip(texts).map(paragraph).collect()
}

pub(crate) fn json(explanation: &Explanation) -> impl Serialize {
    #[derive(Serialize)]
    struct Report<'a> {
        dialects: [&'a str; 2],
        diverges: bool,
        axes: Vec<&'static str>,
        line: Option<u32>,
        column: Option<u32>,
        name: Option<&'a str>,
        sides: Vec<SideJson<'a>>,
    }
    #[derive(Serialize)]
    struct SideJson<'a> {
        dialect: &'a str,
        value: Option<&'a str>,
        bound_at_line: Option<u32>,
    }
    let found = explanation.divergence.as_ref();
    let dialects = explanation.dialects.each_ref().map(Dialect::name);
    let sides = found.into_iter().flat_map(|found| &found.sides).zip(dialects);
    let sides = sides.map(|(side, dialect)| SideJson {
        dialect,
        value: side.value.as_deref(),
        bound_at_line: side.bound_at.as_ref().map(Place::line),
    });
    Report {
        dialects,
        diverges: found.is_some(),
        axes: found.into_iter().flat_map(|found| &found.axes).map(|axis| axis.name()).collect(),
        line: found.map(|found| found.place.line()),
        column: found.map(|found| found.place.column()),
        name: found.and_then(|found| found.name.as_deref()),
        sides: sides.collect(),
    }
}
