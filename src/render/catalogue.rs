//! The lists of dialects, axes and examples.

use comfy_table::{ColumnConstraint, ContentArrangement, Table, presets};
use serde::Serialize;
use serde_json::{Map, Value, json};

use super::style::{HEADING, paint};
use crate::{Axis, Dialect, examples};

/// A table with no rules, whose last column wraps.
pub(crate) fn listing<const N: usize>(
    headings: [&str; N],
    rows: impl IntoIterator<Item = [String; N]>,
    columns: usize,
) -> String {
    let mut table = Table::new();
    table.load_style(presets::NOTHING).set_content_arrangement(ContentArrangement::Dynamic);
    table.set_width(u16::try_from(columns).unwrap_or(u16::MAX));
    table.set_header(headings).add_rows(rows);
    for (index, column) in table.column_iter_mut().enumerate() {
        let is_last = index + 1 == N;
        column.set_padding((0, if is_last { 0 } else { 2 }));
        if !is_last {
            column.set_constraint(ColumnConstraint::ContentWidth);
        }
    }
    let line = |(index, line): (usize, String)| match index {
        0 => paint(HEADING, line.trim_end()) + "\n",
        _ => format!("{}\n", line.trim_end()),
    };
    table.lines().enumerate().map(line).collect()
}

/// Where a dialect departs from the default one, as in `scope=dynamic binding=deep`.
pub(crate) fn departures(dialect: &Dialect) -> String {
    let setting = |axis| format!("{axis}={}", dialect.get(axis).name);
    let axes = dialect.differences(&Dialect::default());
    axes.into_iter().map(setting).collect::<Vec<_>>().join(" ")
}

pub(crate) fn dialects(columns: usize) -> String {
    let dialects = Dialect::all().into_iter().map(|dialect| {
        let mut about = dialect.summary().to_owned();
        if !dialect.aliases().is_empty() {
            about += &format!(" (also called {})", dialect.aliases().join(", "));
        }
        [dialect.to_string(), format!("{about}\n{}", departures(&dialect)).trim_end().to_owned()]
    });
    let axes = Axis::all().flat_map(|axis| {
        axis.choices().enumerate().map(move |(index, choice)| {
            [if index == 0 { axis.name() } else { "" }, choice.name, choice.meaning]
                .map(String::from)
        })
    });
    format!(
        "{}\n{}\nThe first value of an axis is its default. To change one: -d lisp2:scope=dynamic\n",
        listing(["dialect", "what it is, and its settings"], dialects, columns),
        listing(["axis", "value", "meaning"], axes, columns),
    )
}

pub(crate) fn dialects_json() -> impl Serialize {
    let dialect = |dialect: &Dialect| {
        let setting = |axis: Axis| (axis.to_string(), Value::from(dialect.get(axis).name));
        json!({
            "name": dialect.name(),
            "aliases": dialect.aliases(),
            "summary": dialect.summary(),
            "course": dialect.is_course_language(),
            "settings": Axis::all().map(setting).collect::<Map<_, _>>(),
        })
    };
    let axis = |axis: Axis| {
        let values = axis.choices().map(|each| json!({"name": each.name, "meaning": each.meaning}));
        json!({"name": axis.name(), "values": values.collect::<Value>()})
    };
    json!({
        "dialects": Dialect::all().iter().map(dialect).collect::<Value>(),
        "axes": Axis::all().map(axis).collect::<Value>(),
    })
}

pub(crate) fn gallery(columns: usize) -> String {
    let rows = examples().map(|example| [example.name, example.summary].map(String::from));
    let table = listing(["example", "what it shows"], rows, columns);
    format!(
        "{table}\nTo read one: lisplab examples NAME\nTo run one:  lisplab compare --example NAME\n"
    )
}

pub(crate) fn gallery_json() -> impl Serialize {
    let entries = examples().map(|each| json!({"name": each.name, "summary": each.summary}));
    json!({"examples": entries.collect::<Value>()})
}
