//! The counts of `cost`, as a table with bars and as JSON.

mod plot;

use serde::Serialize;
use serde_json::{Value, json};

pub(crate) use self::plot::plot;
use super::json::diagnostic;
use super::style::{BAD, COMMAND, FAINT, HEADING, paint};
use super::text::{hanging, shortened, width};
use crate::wording::listed;
use crate::{Axis, Cost, Sweep};

/// A count: its name, what it counts, and how to read it.
type Measure = (&'static str, &'static str, fn(&Cost) -> u64);

const WORK: Measure = ("work", "probes + saves + restores", Cost::work);
const MEASURES: [Measure; 8] = [
    ("look-ups", "searches for a name that the program binds", |it| it.lookups),
    ("probes", "names or cells inspected by those searches", |it| it.probes),
    ("binds", "bindings made", |it| it.binds),
    ("saves", "values put aside for a new binding", |it| it.saves),
    ("restores", "values put back afterwards", |it| it.restores),
    ("switches", "changes from one environment to another", |it| it.switches),
    ("peak bindings", "the most that one environment held", |it| it.peak_bindings),
    WORK,
];

/// The table for `runs`: the costs of each dialect, once for each value of the sweep if there is one.
pub(crate) fn text(runs: &[Vec<Cost>], sweep: Option<&Sweep>, columns: usize) -> String {
    let names: Vec<String> =
        runs[0].iter().map(|cost| shortened(cost.dialect.name(), columns / 2)).collect();
    let headings = sweep.iter().flat_map(|it| {
        it.values.iter().map(|value| format!("{}={value}", shortened(&it.name, 12)))
    });
    let headings: Vec<String> = headings.collect();
    let name_room = names.iter().map(|name| width(name)).max().unwrap_or(0).max(3);
    let rooms: Vec<usize> = (runs.iter().enumerate())
        .map(|(index, costs)| {
            let counts = costs.iter().flat_map(|cost| MEASURES.map(|(.., count)| count(cost)));
            grouped(counts.max().unwrap_or(0))
                .len()
                .max(headings.get(index).map_or(0, |it| width(it)))
        })
        .collect();
    let row = |name: &str, cells: &[String]| {
        let cells = cells.iter().zip(&rooms).map(|(cell, room)| format!("  {cell:>room$}"));
        format!("  {name:name_room$}{}", cells.collect::<String>())
    };
    let bar_room =
        columns.saturating_sub(4 + name_room + rooms.iter().map(|room| room + 2).sum::<usize>());
    let mut text =
        if headings.is_empty() { String::new() } else { paint(HEADING, row("", &headings)) + "\n" };
    for (title, meaning, count) in MEASURES {
        let meaning = shortened(meaning, columns - title.len() - 2);
        text += &format!("{}: {}\n", paint(HEADING, title), paint(FAINT, meaning));
        let series = |index: usize| runs.iter().map(|costs| count(&costs[index])).collect();
        let all: Vec<Vec<u64>> = (0..names.len()).map(series).collect();
        let cells = |counts: &[u64]| counts.iter().copied().map(grouped).collect::<Vec<_>>();
        if all.len() > 1 && all.iter().all(|counts| *counts == all[0]) {
            text += &(row("all", &cells(&all[0])) + "\n");
            continue;
        }
        let last = |counts: &Vec<u64>| counts[counts.len() - 1];
        let most = all.iter().map(last).max().unwrap_or(0);
        for (name, counts) in names.iter().zip(&all) {
            text += &row(name, &cells(counts));
            text.extend(
                bar(last(counts), most, bar_room).map(|bar| format!("  {}", paint(COMMAND, bar))),
            );
            text.push('\n');
        }
    }
    text + &notes(runs, &headings, columns)
}

/// `count` as a share of `most`, which fills `room` columns. Any count but 0 shows.
fn bar(count: u64, most: u64, room: usize) -> Option<String> {
    let eighths = (count as f64 / most as f64 * (8 * room) as f64).ceil() as usize;
    let tip = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8];
    (eighths > 0).then(|| "█".repeat(eighths / 8) + tip)
}

/// `1,234,567`.
fn grouped(count: u64) -> String {
    match count {
        ..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

/// What a reader must know to trust the table.
fn notes(runs: &[Vec<Cost>], headings: &[String], columns: usize) -> String {
    let mut notes = Vec::new();
    if let [_, .., last] = headings {
        notes.push(format!("The bars are for {last}.\n"));
    }
    for Cost { dialect, .. } in &runs[0] {
        if dialect.name().parse().is_ok_and(|asked: crate::Dialect| asked != *dialect) {
            let binding = dialect.get(Axis::Binding).name;
            let note = format!(
                "{dialect} is counted with binding={binding}, as compiled code searches for nothing."
            );
            notes.push(hanging("", &note, columns));
        }
    }
    for (index, costs) in runs.iter().enumerate() {
        for same in costs.chunk_by(|a, b| a.error == b.error) {
            let Some(error) = &same[0].error else { continue };
            let who = listed(same.iter().map(|cost| &cost.dialect), "and");
            let when = headings.get(index).map(|it| format!(" with {it}")).unwrap_or_default();
            let line = error.place.as_ref().map(|it| format!(" on line {}", it.line()));
            let (line, message) =
                (line.unwrap_or_default(), shortened(&error.message, 2 * columns));
            let note = format!("In {who}{when}, an error{line} cut the work short: {message}");
            notes.push(paint(BAD, hanging("", &note, columns).trim_end()) + "\n");
        }
    }
    if notes.is_empty() { String::new() } else { format!("\n{}", notes.concat()) }
}

pub(crate) fn json(runs: &[Vec<Cost>], sweep: Option<&Sweep>) -> impl Serialize {
    let mut results = Vec::new();
    for (index, cost) in
        runs.iter().enumerate().flat_map(|(at, all)| all.iter().map(move |it| (at, it)))
    {
        let mut result = json!({
            "dialect": cost.dialect.name(),
            "binding": cost.dialect.get(Axis::Binding).name,
            "lookups": cost.lookups,
            "probes": cost.probes,
            "binds": cost.binds,
            "saves": cost.saves,
            "restores": cost.restores,
            "switches": cost.switches,
            "peak_bindings": cost.peak_bindings,
            "error": cost.error.as_ref().map(|error| diagnostic(error, None)),
        });
        if let Some(sweep) = sweep {
            result["value"] = Value::from(sweep.values[index]);
        }
        results.push(result);
    }
    let mut report = json!({"results": results});
    if let Some(Sweep { name, values }) = sweep {
        report["sweep"] = json!({"name": name, "values": values});
    }
    report
}
