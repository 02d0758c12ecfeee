//! `lisplab dialects` and `lisplab examples`.

use std::process::ExitCode;

use clap::Args;
use serde_json::json;

use super::Status;
use super::arguments::Format;
use super::console::Destination;
use crate::render::catalogue;
use crate::{Program, example};

/// List the dialects, and the axes on which they differ
#[derive(Args)]
#[command(after_help = "Examples:
  lisplab dialects
  lisplab dialects --format json")]
pub(super) struct Dialects {
    /// The form of the list
    #[arg(long, value_enum, default_value = "text")]
    format: Format,

    #[command(flatten)]
    destination: Destination,
}

impl Dialects {
    pub fn execute(self) -> Status {
        let mut console = self.destination.open(&Program::default())?;
        match self.format {
            Format::Text => console.text(&catalogue::dialects(console.columns))?,
            Format::Json => console.json(catalogue::dialects_json())?,
        }
        Ok(ExitCode::SUCCESS)
    }
}

/// List the programs of the gallery, or print one
#[derive(Args)]
#[command(after_help = "Examples:
  lisplab examples
  lisplab examples funarg -o mine.lisp")]
pub(super) struct Examples {
    /// The program to print
    name: Option<String>,

    /// The form of the list
    #[arg(long, value_enum, default_value = "text")]
    format: Format,

    #[command(flatten)]
    destination: Destination,
}

impl Examples {
    pub fn execute(self) -> Status {
        let chosen = self.name.as_deref().map(example).transpose()?;
        let mut console = self.destination.open(&Program::default())?;
        match (chosen, self.format) {
            (None, Format::Text) => console.text(&catalogue::gallery(console.columns))?,
            (None, Format::Json) => console.json(catalogue::gallery_json())?,
            (Some(one), Format::Text) => console.bytes(one.text.as_bytes())?,
            (Some(one), Format::Json) => {
                console
                    .json(json!({"name": one.name, "summary": one.summary, "text": one.text}))?;
            }
        }
        Ok(ExitCode::SUCCESS)
    }
}
