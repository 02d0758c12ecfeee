//! What `distinguish` found.

use serde::Serialize;

use super::compare::{invitation, report};
use super::text::{shell_word, wrapped};
use crate::wording::listed;
use crate::{Axis, Distinction};

pub(crate) fn text(distinction: &Distinction, columns: usize) -> String {
    let paragraph = |text: String| wrapped(&text, columns, usize::MAX).join("\n") + "\n";
    let Distinction { dialects: [a, b], witness, tried } = distinction;
    let Some(witness) = witness else {
        let verdict = format!("No difference found between {a} and {b} in {tried} programs.");
        return paragraph(verdict) + &paragraph(excuse(distinction));
    };
    let program: String = witness.program.lines().map(|line| format!("  {line}\n")).collect();
    let words: Vec<&str> = witness.program.split_whitespace().collect();
    format!(
        "{}\n{program}\n{}{}",
        paragraph(format!("This program tells {a} from {b}:")),
        report(&witness.comparison, columns),
        invitation(&format!("lisplab explain -d {a},{b} -e {}", shell_word(&words.join(" ")))),
    )
}

/// Why there may be nothing to find.
fn excuse(Distinction { dialects: [a, b], .. }: &Distinction) -> String {
    let (axes, is_dynamic) = (a.differences(b), a.get(Axis::Scope).name == "dynamic");
    let reason = |axis: &Axis| match axis {
        Axis::Binding => Some("binding changes only the cost, which `lisplab cost` shows"),
        Axis::Funarg if !is_dynamic => Some("funarg matters only under dynamic scope"),
        Axis::Specials if is_dynamic => Some("under dynamic scope every variable is special"),
        _ => None,
    };
    match axes.iter().map(reason).collect::<Option<Vec<_>>>() {
        Some(_) if axes.is_empty() => "They have the same setting on every axis.".to_owned(),
        Some(reasons) => format!("That is as it should be: {}.", reasons.join("; ")),
        None => format!(
            "They differ in {}. A search proves nothing, and another --seed may do better.",
            listed(axes, "and")
        ),
    }
}

#[derive(Serialize)]
struct DistinctionJson<'a> {
    dialects: [&'a str; 2],
    program: Option<&'a str>,
}

pub(crate) fn json(distinction: &Distinction) -> impl Serialize {
    DistinctionJson {
        dialects: distinction.dialects.each_ref().map(|dialect| dialect.name()),
        program: distinction.witness.as_ref().map(|witness| &*witness.program),
    }
}
