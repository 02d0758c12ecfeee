//! `lisplab test`.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;

use super::arguments::Format;
use super::console::{Destination, announce, report_error};
use super::limits::RunArguments;
use super::{Status, verdict};
use crate::Error;
use crate::expectation::{programs_in, test_file};
use crate::render::test::{self as render, Tally};
use crate::wording::listed;

/// Check programs against the expectations in their comments
#[derive(Args)]
#[command(after_help = r#"A program with its expectations:
  ;dialects: lisp1 lisp2
  (let ((list 7)) (list list))
  ;=> error: not-a-function
  ;=> [lisp2] (7)
  (display "hi")
  ;prints: "hi"

Examples:
  lisplab test exercises/
  lisplab test --update new.scm"#)]
pub(super) struct Arguments {
    /// Files, or folders to search for Lisp files
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,

    /// Rewrite the expectations to say what the programs do
    #[arg(long)]
    update: bool,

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
        let files = self.paths.iter().map(|path| programs_in(path));
        let files = files.collect::<Result<Vec<_>, _>>()?.concat();
        let mut console = self.destination.open_sparing(files.iter().map(PathBuf::as_path))?;
        let (mut tally, mut entries) = (Tally::default(), Vec::new());
        for file in &files {
            let report = test_file(file, self.update, &options);
            announce(&report.notices);
            tally.add(&report);
            match self.format {
                Format::Text => console.text(&render::file(&report, console.columns))?,
                Format::Json => entries.push(render::file_json(&report)),
            }
            report.verdict.as_ref().err().into_iter().for_each(report_error);
        }
        if tally.forms + tally.broken == 0 {
            let paths = listed(self.paths.iter().map(|path| path.display()), "or");
            let help = "a test is a form in a Lisp file, such as one named *.lisp or *.scm";
            return Err(Error::new(format!("found no test in {paths}")).with_help(help));
        }
        match self.format {
            Format::Text => console.text(&render::tally(&tally))?,
            Format::Json => console.json(render::json(entries, &tally))?,
        }
        if tally.broken > 0 { Ok(ExitCode::from(2)) } else { verdict(tally.failed == 0) }
    }
}
