//! `lisplab compare`.

use clap::{Args, ValueEnum};

use super::arguments::{DialectArguments, ProgramArguments};
use super::console::Destination;
use super::limits::RunArguments;
use super::{Status, verdict};
use crate::render::{self, html, json, markdown};
use crate::report::Report;
use crate::{Axis, Comparison, Dialect, Error, Program, compare};

/// Run a program in several dialects, and show where they differ
#[derive(Args)]
#[command(after_help = "\
The dialects are those of -d, else of the file's ;dialects: line, else lisp1,lisp2,dynamic.

Examples:
  lisplab compare --example funarg
  lisplab compare -d lisp1,lisp2 -e '(let ((list 7)) (list list))'
  lisplab compare --vary scope homework.scm
  lisplab compare --all --check homework.scm
  lisplab compare --format markdown -o table.md homework.scm
  lisplab compare --format html -o report.html homework.scm")]
pub(super) struct Arguments {
    #[command(flatten)]
    dialects: DialectArguments,
    #[command(flatten)]
    program: ProgramArguments,

    /// Use every named dialect
    #[arg(long, conflicts_with_all = ["lists", "vary"])]
    all: bool,

    /// Use one dialect (lisp1 unless given) with each value of this axis
    #[arg(long, value_name = "AXIS")]
    vary: Option<Axis>,

    /// Exit with status 1 if the dialects differ
    #[arg(long)]
    check: bool,

    /// The form of the report [default: that of the extension of -o, else text]
    #[arg(long, value_enum)]
    format: Option<Format>,

    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    run: RunArguments,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "htm")]
    Html,
}

impl Arguments {
    pub fn execute(self) -> Status {
        let options = self.run.isolated();
        let program = self.program.load(&options)?;
        let dialects = self.choose_dialects(&program)?;
        let mut console = self.destination.open(&program)?;
        let comparison = compare(&program, &dialects, &options);
        match self.format() {
            Format::Json => console.json(json::comparison(&comparison))?,
            Format::Markdown => console.bytes(markdown::comparison(&comparison).as_bytes())?,
            Format::Html => {
                let report = Report::new(&program, &comparison, &options);
                console.bytes(html::page(&report).as_bytes())?;
            }
            Format::Text => {
                let mut report = render::compare::report(&comparison, console.columns);
                report
                    .extend(self.explain(&comparison).as_deref().map(render::compare::invitation));
                console.text(&report)?;
            }
        }
        verdict(!self.check || comparison.agrees())
    }

    fn format(&self) -> Format {
        let extension = self.destination.file.as_ref().and_then(|file| file.extension()?.to_str());
        let implied = extension.and_then(|extension| Format::from_str(extension, true).ok());
        self.format.or(implied).unwrap_or(Format::Text)
    }

    fn choose_dialects(&self, program: &Program) -> Result<Vec<Dialect>, Error> {
        if self.all {
            return Ok(Dialect::all());
        }
        let Some(axis) = self.vary else {
            return self.dialects.several(program, "lisp1,lisp2,dynamic");
        };
        let [dialect] = &self.dialects.given()?.unwrap_or(vec![Dialect::default()])[..] else {
            return Err(Error::new("--vary takes one dialect, and makes the others from it"));
        };
        let variants = dialect.variants(axis);
        // With nothing to run, the reason why is more use than a table.
        match axis.choices().find_map(|choice| dialect.with(axis, choice.name).err()) {
            Some(reason) if variants.is_empty() => Err(reason),
            _ => Ok(variants),
        }
    }

    /// The command line that explains the first difference.
    fn explain(&self, comparison: &Comparison) -> Option<String> {
        let (a, b) = comparison.first_difference()?.disagreement()?;
        let command =
            format!("lisplab explain -d {},{}", comparison.dialects[a], comparison.dialects[b]);
        Some([vec![command], self.run.words(), self.program.words()].concat().join(" "))
    }
}
