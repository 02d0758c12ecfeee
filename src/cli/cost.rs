//! `lisplab cost`.

use std::process::ExitCode;

use clap::Args;

use super::Status;
use super::arguments::{DialectArguments, Format, ProgramArguments};
use super::console::{Console, Destination};
use super::limits::RunArguments;
use crate::render::cost as render;
use crate::{Dialect, Error, Sweep, cost, cost_sweep};

/// Count what each binding strategy does to run a program
#[derive(Args)]
#[command(after_help = "\
The dialects are those of -d, else dynamic,shallow,rack,reroot.

Examples:
  lisplab cost --example funarg
  lisplab cost -d lisp1:binding=deep,lisp1:binding=shallow closures.scm
  lisplab cost --sweep n=10,100,1000 depth.scm
  lisplab cost --sweep n=10,100,1000 -o plot.svg depth.scm")]
pub(super) struct Arguments {
    #[command(flatten)]
    dialects: DialectArguments,
    #[command(flatten)]
    program: ProgramArguments,

    /// Run once for each value of a global, in place of the program's own; -o FILE.svg plots it
    #[arg(long, value_name = "NAME=N,N,…")]
    sweep: Option<Sweep>,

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
        let program = self.program.load(&options)?;
        let default = || Dialect::list("dynamic,shallow,rack,reroot");
        let dialects = self.dialects.given()?.map_or_else(default, Ok)?;
        let extension = self.destination.file.as_ref().and_then(|file| file.extension());
        let is_plot = extension.is_some_and(|extension| extension.eq_ignore_ascii_case("svg"));
        let sweep = self.sweep.as_ref();
        let runs = match sweep {
            Some(sweep) => cost_sweep(&program, &dialects, sweep, &options)?,
            None if is_plot => {
                let error = Error::new("a plot shows growth, so it needs --sweep");
                return Err(error.with_help("name a global and its values: --sweep n=10,100,1000"));
            }
            None => vec![cost(&program, &dialects, &options)],
        };
        let mut console = self.destination.open(&program)?;
        if let Some(sweep) = sweep.filter(|_| is_plot) {
            console.bytes(render::plot(&runs, sweep)?.as_bytes())?;
            console = Console::standard();
        }
        match self.format {
            Format::Text => console.text(&render::text(&runs, sweep, console.columns))?,
            Format::Json => console.json(render::json(&runs, sweep))?,
        }
        Ok(ExitCode::SUCCESS)
    }
}
