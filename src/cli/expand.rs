//! `lisplab expand`.

use clap::Args;

use super::arguments::{DialectArguments, Format, ProgramArguments};
use super::console::Destination;
use super::limits::RunArguments;
use super::{Status, verdict};
use crate::render::expand as render;
use crate::{Stage, expand};

/// Show what a program's macros expand to
#[derive(Args)]
#[command(after_help = "\
Definitions are run, since a macro may need them. A renamed variable is spelt as in held·1.

Examples:
  lisplab expand swap.scm
  lisplab expand --steps -d lisp1:macros=naive swap.scm
  lisplab expand -e '(cond ((assv 1 table) => cdr) (else 0))'
  lisplab expand --bytecode -e '(define (square n) (* n n))'")]
pub(super) struct Arguments {
    #[command(flatten)]
    dialect: DialectArguments,
    #[command(flatten)]
    program: ProgramArguments,

    /// Show each use of one of the program's macros, one at a time
    #[arg(long)]
    steps: bool,

    /// Show the compiled code
    #[arg(long, conflicts_with = "steps")]
    bytecode: bool,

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
        let dialect = self.dialect.one(&program)?;
        let stage = match (self.steps, self.bytecode) {
            (true, _) => Stage::Steps,
            (_, true) => Stage::Bytecode,
            _ => Stage::Core,
        };
        let expansions = expand(&program, &dialect, stage, &options)?;
        let mut console = self.destination.open(&program)?;
        match self.format {
            Format::Text => console.text(&render::text(&expansions, console.columns))?,
            Format::Json => console.json(render::json(&expansions, &dialect))?,
        }
        verdict(expansions.iter().all(|expansion| expansion.error.is_none()))
    }
}
