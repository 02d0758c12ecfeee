//! `lisplab explain`.

use std::process::ExitCode;

use clap::Args;

use super::Status;
use super::arguments::{DialectArguments, Format, ProgramArguments};
use super::console::Destination;
use super::limits::RunArguments;
use crate::render::explain as render;
use crate::{Dialect, Error, Options, Program, compare, explain};

/// Find the point where two dialects part, and the axis responsible
#[derive(Args)]
#[command(after_help = "\
Without -d, the dialects are the first two that `lisplab compare` finds to differ.

Examples:
  lisplab explain -d lisp1,dynamic --example funarg
  lisplab explain -d lisp1,lisp2 -e '(let ((list 7)) (list list))'
  lisplab explain -d lisp1,lisp1:macros=naive --format json swap.scm")]
pub(super) struct Arguments {
    #[command(flatten)]
    dialects: DialectArguments,
    #[command(flatten)]
    program: ProgramArguments,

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
        let dialects = self.choose_dialects(&program, &options)?;
        let mut console = self.destination.open(&program)?;
        let explanation = explain(&program, &dialects, &options);
        match self.format {
            Format::Text => console.text(&render::text(&explanation, console.columns))?,
            Format::Json => console.json(render::json(&explanation))?,
        }
        Ok(ExitCode::SUCCESS)
    }

    fn choose_dialects(&self, program: &Program, options: &Options) -> Result<[Dialect; 2], Error> {
        let mut dialects = self.dialects.several(program, "lisp1,lisp2,dynamic")?;
        if dialects.len() > 2 && self.dialects.given()?.is_none() {
            let comparison = compare(program, &dialects, options);
            let pair = comparison.first_difference().and_then(|row| row.disagreement());
            let (a, b) = pair.unwrap_or((0, 1));
            dialects = vec![dialects[a].clone(), dialects[b].clone()];
        }
        dialects.try_into().map_err(|given: Vec<Dialect>| {
            Error::new(format!("explain takes two dialects, not {}", given.len()))
                .with_help("name them as in -d lisp1,dynamic")
        })
    }
}
