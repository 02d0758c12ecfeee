//! `tower`: a program under a stack of evaluators, each run by the one below.
//!
//! ```text
//! level 0    program
//! level 1    evaluator (run '(program))
//! level 2    evaluator (run '(evaluator (run '(program))))
//! ```

use std::time::{Duration, Instant};

use lisplab_reader::{Reader, SourceId};

use crate::run::run_in;
use crate::session::Session;
use crate::{Axis, Dialect, Error, Options, Outcome, Program, example};

/// The dialects that have an evaluator in the gallery. Each evaluator defines `run`, which takes a
/// list of top-level forms, and ends with one form that tries it out.
const EVALUATORS: [(&str, &str); 2] = [("deug", "deug-evaluator"), ("lisp1", "lisp1-evaluator")];

/// A program that was run directly, and then under more and more evaluators.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tower {
    /// The dialect of the program and of the evaluators.
    pub dialect: Dialect,
    /// The direct run, then one level for each evaluator, up to the first that is not sound.
    pub levels: Vec<Level>,
}

/// One run of the program of a [`Tower`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Level {
    /// How many evaluators are stacked under the program.
    pub evaluators: usize,
    /// What it printed, and how its last form ended.
    pub outcome: Outcome,
    /// Whether it ran without an error, and gave the answer of the direct run.
    pub is_sound: bool,
    /// The steps that the dialect itself took.
    pub steps: u64,
    /// The time that it took.
    pub time: Duration,
    /// Its steps for each step of the level before, if there is one and it took any.
    pub slowdown: Option<f64>,
}

impl Tower {
    /// Whether every level gave the same answer, with no error.
    pub fn agrees(&self) -> bool {
        self.levels.iter().all(|level| level.is_sound)
    }
}

/// Runs a program directly, and then under 1, 2, … `levels` stacked evaluators.
///
/// The dialect must be `deug` or `lisp1`, with any binding. Each level has the limits to itself.
///
/// ```
/// use lisplab::{Options, Program};
///
/// let program = Program::from_text("square", "(define (square n) (* n n)) (square 12)");
/// let tower = lisplab::tower(&program, &"deug".parse()?, 2, &Options::default())?;
/// assert!(tower.agrees());
/// assert_eq!(tower.levels[2].outcome.value(), Some("144"));
/// # Ok::<(), lisplab::Error>(())
/// ```
pub fn tower(
    program: &Program,
    dialect: &Dialect,
    levels: usize,
    options: &Options,
) -> Result<Tower, Error> {
    build(program, dialect, levels, [options; 2], |_| {})
}

/// As [`tower`], with options for the direct run and for the others. It tells `starting` the number
/// of each level before it is run.
pub(crate) fn build(
    program: &Program,
    dialect: &Dialect,
    levels: usize,
    options: [&Options; 2],
    mut starting: impl FnMut(usize),
) -> Result<Tower, Error> {
    let evaluator = evaluator(dialect)?;
    let mut tower = Tower { dialect: dialect.clone(), levels: Vec::new() };
    let mut stacked = program.clone();
    for evaluators in 0..=levels {
        starting(evaluators);
        let mut session = Session::new(dialect, program, options[evaluators.min(1)]);
        let start = Instant::now();
        let outcome = run_in(&mut session, &stacked, true);
        let (time, steps) = (start.elapsed(), session.runtime().meter.steps());
        let direct = tower.levels.first().map_or(&outcome, |direct| &direct.outcome);
        let is_sound = outcome.error().is_none() && outcome.agrees_with(direct);
        let before = tower.levels.last().map(|level| level.steps).filter(|&steps| steps > 0);
        let slowdown = before.map(|before| steps as f64 / before as f64);
        tower.levels.push(Level { evaluators, outcome, is_sound, steps, time, slowdown });
        if !is_sound {
            break;
        }
        let quoted = stacked.sources().iter().flat_map(|source| forms(source.text(), dialect));
        let text = format!("{evaluator}\n(run '({}))", quoted.collect::<Vec<_>>().join("\n"));
        stacked = Program::from_text(&format!("<level {}>", evaluators + 1), &text);
    }
    Ok(tower)
}

/// The name of the gallery's evaluator for `dialect`.
pub(crate) fn evaluator_name(dialect: &Dialect) -> Result<&'static str, Error> {
    for (name, evaluator) in EVALUATORS {
        let host: Dialect = name.parse()?;
        let is_alike = host.differences(dialect).iter().all(|&axis| axis == Axis::Binding);
        if is_alike && host.shares_surface_with(dialect) {
            return Ok(evaluator);
        }
    }
    Err(Error::new(format!("there is no evaluator for {dialect} that can run itself"))
        .with_help("use -d deug or -d lisp1, with any binding"))
}

/// The definitions of the evaluator for `dialect`.
fn evaluator(dialect: &Dialect) -> Result<String, Error> {
    let mut definitions = forms(example(evaluator_name(dialect)?)?.text, dialect);
    definitions.pop();
    Ok(definitions.join("\n"))
}

/// The text of each top-level form, without a `#!` line or the comments between them.
fn forms<'a>(text: &'a str, dialect: &Dialect) -> Vec<&'a str> {
    let data = Reader::new(text, SourceId(0), dialect.conventions().reading).flatten();
    data.map(|datum| &text[datum.span.range()]).collect()
}
