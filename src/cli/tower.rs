//! `lisplab tower`.

use std::time::Duration;

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};

use super::arguments::{DialectArguments, Format, ProgramArguments};
use super::console::Destination;
use super::limits::RunArguments;
use super::{Status, verdict};
use crate::render::tower as render;
use crate::{Options, Program, tower};

/// A program of both languages, small enough for a tall tower.
const BUILT_IN: &str = "(define (factorial n) (if (= n 0) 1 (* n (factorial (- n 1)))))
(factorial 5)";

/// Run a program under an evaluator that runs itself, and time each level
#[derive(Args)]
#[command(after_help = "The dialect is deug or lisp1. With no program, it computes (factorial 5).
The default limit on steps holds for the direct run alone.

Examples:
  lisplab tower
  lisplab tower -d deug --levels 3
  lisplab tower -e '(map (lambda (n) (* n n)) (list 1 2 3))'")]
pub(super) struct Arguments {
    #[command(flatten)]
    dialect: DialectArguments,
    #[command(flatten)]
    program: ProgramArguments,

    /// How many evaluators to stack
    #[arg(long, value_name = "N", default_value_t = 2)]
    levels: u16,

    /// The form of the report
    #[arg(long, value_enum, default_value = "text")]
    format: Format,

    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    run: RunArguments,
}

impl Arguments {
    pub fn execute(self) -> Status {
        let options = self.run.isolated();
        let program = match self.program.is_empty() {
            true => Program::from_text("<built-in>", BUILT_IN),
            false => self.program.load(&options)?,
        };
        let dialect = self.dialect.one(&program)?;
        let evaluator = tower::evaluator_name(&dialect)?;
        let mut console = self.destination.open(&program)?;
        // A program that has ended directly will end at every level, after many times the steps.
        let stacked = self.run.over(Options { max_steps: None, ..Options::default() });
        let stacked = Options { input: options.input.clone(), ..stacked };
        let bar = progress_bar(self.levels);
        let starting = |level| bar.set_position(level as u64);
        let tower =
            tower::build(&program, &dialect, self.levels.into(), [&options, &stacked], starting);
        bar.finish_and_clear();
        let tower = tower?;
        match self.format {
            Format::Text => console.text(&render::text(&tower, evaluator, console.columns))?,
            Format::Json => console.json(render::json(&tower))?,
        }
        verdict(tower.agrees())
    }
}

/// A bar on standard error, drawn only if that is a terminal.
fn progress_bar(levels: u16) -> ProgressBar {
    let template = format!("{{spinner}} level {{pos}} of {levels} {{bar:30}} {{elapsed}}");
    let style = ProgressStyle::with_template(&template).expect("the template is right");
    let bar = ProgressBar::new(u64::from(levels) + 1).with_style(style);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(100));
    }
    bar
}
