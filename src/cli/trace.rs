//! `lisplab trace`.

use std::process::ExitCode;

use clap::Args;

use super::arguments::{DialectArguments, Format, ProgramArguments};
use super::console::{Destination, announce};
use super::limits::RunArguments;
use super::{Status, step};
use crate::render::trace as render;
use crate::trace::Stepper;
use crate::{Trace, TraceKind, Tracing, trace};

/// Show a run's calls and results, or step through it
#[derive(Args)]
#[command(after_help = "Examples:
  lisplab trace fact.scm
  lisplab trace --only fib --limit 40 fib.scm
  lisplab trace -d shallow --env --example funarg
  lisplab trace --step --example funarg")]
pub(super) struct Arguments {
    #[command(flatten)]
    dialect: DialectArguments,
    #[command(flatten)]
    program: ProgramArguments,

    /// Show only the calls of these functions; with --step, continue stops at them
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    only: Vec<String>,

    /// The most entries to show, or 0 for all
    #[arg(long, value_name = "N", default_value_t = 500)]
    limit: usize,

    /// Draw the environment as the binding strategy holds it
    #[arg(long)]
    env: bool,

    /// Go one event at a time, taking commands from standard input
    #[arg(long, conflicts_with_all = ["format", "file", "limit"])]
    step: bool,

    /// The form of the report
    #[arg(long, value_enum, default_value = "text")]
    format: Format,

    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    run: RunArguments,
}

impl Arguments {
    pub fn execute(mut self) -> Status {
        let options = self.run.isolated();
        let program = self.program.load(&options)?;
        let dialect = self.dialect.one(&program)?;
        if options.fold_case || dialect.conventions().reading.fold_case {
            self.only.iter_mut().for_each(|name| *name = name.to_lowercase());
        }
        if self.step {
            return step::converse(
                Stepper::new(&program, &dialect, &self.only, &options),
                self.env,
            );
        }
        let mut console = self.destination.open(&program)?;
        let limit = Some(self.limit).filter(|&limit| limit > 0);
        let tracing = Tracing { only: self.only, limit, environments: self.env };
        let trace = trace(&program, &dialect, &tracing, &options);
        match self.format {
            Format::Text => console.text(&render::text(&trace, console.columns))?,
            Format::Json => console.json(render::json(&trace))?,
        }
        let unseen = tracing.only.iter().filter(|name| !shows_call_of(&trace, name));
        announce(&unseen.map(|name| format!("no call of {name} was seen")).collect::<Vec<_>>());
        Ok(ExitCode::SUCCESS)
    }
}

fn shows_call_of(trace: &Trace, name: &str) -> bool {
    let entries = trace.forms.iter().flat_map(|form| &form.entries);
    let mut calls = entries.filter(|it| matches!(it.kind, TraceKind::Call | TraceKind::TailCall));
    calls.any(|call| {
        call.text[1..].strip_prefix(name).is_some_and(|rest| rest.starts_with([' ', ')']))
    })
}
