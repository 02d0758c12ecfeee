//! The report of `tower`.

use std::time::Duration;

use serde::Serialize;

use super::grid::{Cell, Grid};
use super::json::{self, DiagnosticJson};
use super::style::{BAD, GOOD, HEADING, PLAIN, paint};
use super::text::{beginning, quoted, shortened, width, wrapped};
use crate::{Ending, ErrorKind, Level, Outcome, Tower};

const HEADINGS: [&str; 5] = ["level", "steps", "slowdown", "time", "answer"];

/// A table with a row for each level, and the verdict. `evaluator` is its name in the gallery.
pub(crate) fn text(tower: &Tower, evaluator: &str, columns: usize) -> String {
    let figures: Vec<[String; 4]> = tower.levels.iter().map(figures).collect();
    let widest = |column: usize| figures.iter().map(|row| width(&row[column])).max();
    let mut widths: Vec<usize> =
        (0..4).map(|column| widest(column).unwrap_or(0).max(HEADINGS[column].len())).collect();
    let room = columns.saturating_sub(widths.iter().sum::<usize>() + 4 * Grid::GAP).max(8);
    let answers: Vec<String> = tower.levels.iter().map(|it| answer(&it.outcome, room)).collect();
    widths.push(answers.iter().map(|text| width(text)).fold(HEADINGS[4].len(), usize::max));

    let mut grid = Grid::new(widths.clone());
    grid.row(&HEADINGS.map(|heading| vec![(HEADING, heading.to_owned())]));
    grid.rule('┼');
    for ((level, figures), answer) in tower.levels.iter().zip(figures).zip(answers) {
        let aligned = figures.iter().zip(&widths).map(|(text, &room)| format!("{text:>room$}"));
        let mut cells: Vec<Cell> = aligned.map(|text| vec![(PLAIN, text)]).collect();
        cells.push(vec![(if level.is_sound { PLAIN } else { BAD }, answer)]);
        grid.row(&cells);
    }
    let verdict = tower.levels.last().map(|last| verdict(last, evaluator, columns));
    format!("{}\n{}", grid.text, verdict.unwrap_or_default())
}

fn figures(level: &Level) -> [String; 4] {
    let slowdown = level.slowdown.filter(|_| level.is_sound);
    let slowdown = slowdown.map(|ratio| format!("× {ratio:.1}")).unwrap_or_default();
    [level.evaluators.to_string(), grouped(level.steps), slowdown, time(level.time)]
}

/// `1,234,567`.
fn grouped(count: u64) -> String {
    match (count / 1000, count % 1000) {
        (0, units) => units.to_string(),
        (thousands, units) => format!("{},{units:03}", grouped(thousands)),
    }
}

fn time(time: Duration) -> String {
    match time.as_secs_f64() {
        seconds @ 1.0.. => format!("{seconds:.2} s"),
        seconds => format!("{:.2} ms", seconds * 1000.0),
    }
}

fn answer(outcome: &Outcome, room: usize) -> String {
    let ending = match &outcome.ending {
        Ending::Error(error) => format!("error: {}", error.kind),
        Ending::Exit(status) => format!("exits with {status}"),
        Ending::Value(value) => shortened(value, room),
        Ending::NoValue | Ending::NotRun => "no value".to_owned(),
    };
    let printed = match beginning(&outcome.output, room) {
        "" => String::new(),
        output => format!(", prints {}", quoted(output)),
    };
    shortened(&(ending + &printed), room)
}

/// What the `last` level that was run says of the whole tower.
fn verdict(last: &Level, evaluator: &str, columns: usize) -> String {
    let level = last.evaluators;
    let (style, sentence) = match last.outcome.error() {
        _ if last.is_sound => (GOOD, "The answer is the same at every level.".to_owned()),
        Some(error) if level == 0 => return super::diagnostic::diagnostic(error, columns),
        Some(error) if error.kind == ErrorKind::Limit => {
            let cure = "Raise that limit, or try fewer levels or a smaller program.";
            (BAD, format!("Level {level} did not finish: {}. {cure}", error.message))
        }
        error => {
            let what = error.map_or("gives another answer".to_owned(), |error| {
                format!("fails: {}", shortened(&error.message, 200))
            });
            let cause = "The program may use a form that the evaluator lacks";
            (BAD, format!("Level {level} {what}. {cause}: see `lisplab examples {evaluator}`."))
        }
    };
    wrapped(&sentence, columns, usize::MAX).iter().map(|line| paint(style, line) + "\n").collect()
}

#[derive(Serialize)]
struct TowerJson<'a> {
    dialect: &'a str,
    agree: bool,
    levels: Vec<LevelJson<'a>>,
}

#[derive(Serialize)]
struct LevelJson<'a> {
    level: usize,
    output: &'a str,
    value: Option<&'a str>,
    error: Option<DiagnosticJson<'a>>,
    steps: u64,
    seconds: f64,
    slowdown: Option<f64>,
}

pub(crate) fn json(tower: &Tower) -> impl Serialize {
    let levels = tower.levels.iter().map(|level| LevelJson {
        level: level.evaluators,
        output: &level.outcome.output,
        value: level.outcome.value(),
        error: level.outcome.error().map(|error| json::diagnostic(error, None)),
        steps: level.steps,
        seconds: level.time.as_secs_f64(),
        slowdown: level.slowdown,
    });
    TowerJson { dialect: tower.dialect.name(), agree: tower.agrees(), levels: levels.collect() }
}
