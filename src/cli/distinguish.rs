//! `lisplab distinguish`.

use std::process::ExitCode;

use clap::Args;

use super::Status;
use super::arguments::Format;
use super::console::Destination;
use crate::render::distinguish as render;
use crate::{Program, distinguish};

/// Find a small program that tells two dialects apart
#[derive(Args)]
#[command(
    after_help = "It generates programs, shrinks one on which the dialects differ, and runs it.

Examples:
  lisplab distinguish lisp1 lisp2
  lisplab distinguish lisp1 dynamic --seed 7
  lisplab distinguish lisp1:set=new lisp1:set=old --format json"
)]
pub(super) struct Arguments {
    /// A core dialect, with any settings (see `lisplab dialects`)
    a: String,

    /// Another
    b: String,

    /// The same seed finds the same program
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// The form of the report
    #[arg(long, value_enum, default_value = "text")]
    format: Format,

    #[command(flatten)]
    destination: Destination,
}

impl Arguments {
    pub fn execute(self) -> Status {
        let distinction = distinguish(&self.a.parse()?, &self.b.parse()?, self.seed)?;
        let mut console = self.destination.open(&Program::default())?;
        match self.format {
            Format::Text => console.text(&render::text(&distinction, console.columns))?,
            Format::Json => console.json(render::json(&distinction))?,
        }
        Ok(ExitCode::SUCCESS)
    }
}
