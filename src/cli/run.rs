//! `lisplab run`.

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use clap::Args;
use lisplab_runtime::{Output, SharedInput};

use super::Status;
use super::arguments::{DialectArguments, Format, ProgramArguments};
use super::console::{Destination, columns, tell};
use super::limits::RunArguments;
use crate::render::{diagnostic, json};
use crate::run::run_in;
use crate::session::Session;
use crate::{Ending, Error, Options};

/// Run a program in one dialect, up to its first error
#[derive(Args)]
#[command(after_help = "Examples:
  lisplab run fact.scm
  lisplab run -d dynamic library.scm main.scm
  lisplab run -e '(map + (list 1 2) (list 10 20))'   -e prints the last value
  lisplab run script.scm -- one two                  arguments for (command-line)")]
pub(super) struct Arguments {
    #[command(flatten)]
    dialect: DialectArguments,
    #[command(flatten)]
    program: ProgramArguments,

    /// Arguments for the program
    #[arg(last = true, value_name = "ARGUMENT")]
    arguments: Vec<String>,

    /// With json, the output, the last value and the error come as one object at the end
    #[arg(long, value_enum, default_value = "text")]
    format: Format,

    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    run: RunArguments,
}

impl Arguments {
    pub fn execute(self) -> Status {
        let options = Options { arguments: self.arguments, ..self.run.alone() };
        let program = self.program.load(&options)?;
        let dialect = self.dialect.one(&program)?;
        let mut console = self.destination.open(&program)?;
        if self.format == Format::Json {
            let outcome = crate::run(&program, &dialect, &options);
            console.json(json::outcome(&dialect, &outcome, None))?;
            return Ok(status(&outcome.ending));
        }
        let mut system = options.system(&program);
        // An input that no other run shares need not be remembered.
        system.input = SharedInput::standard();
        system.errors = Output::line_by_line(Box::new(io::stderr()));
        system.output = match self.destination.file.is_none() && io::stdout().is_terminal() {
            true => Output::line_by_line(console.stream),
            false => Output::stream(console.stream),
        };
        // Freeing a large heap takes time, and the process is about to end.
        let session = Box::leak(Box::new(Session::with_system(&dialect, system, &options)));
        let outcome = run_in(session, &program, !self.program.texts.is_empty());
        let rt = session.runtime();
        let fresh_line = if rt.system.output.at_line_start() { "" } else { "\n" };
        if let Some(value) = outcome.value() {
            let printed =
                rt.print(&format!("{fresh_line}{value}\n")).and_then(|()| rt.system.flush());
            if let Some(error) = printed.err().filter(|error| error.kind.is_catchable()) {
                return Err(Error::new(&error.message));
            }
        } else if let Some(error) = outcome.error() {
            tell(&format!("{fresh_line}{}", diagnostic::diagnostic(error, columns())));
        }
        Ok(status(&outcome.ending))
    }
}

fn status(ending: &Ending) -> ExitCode {
    match ending {
        Ending::Error(_) => ExitCode::FAILURE,
        Ending::Exit(status) => ExitCode::from(*status as u8),
        _ => ExitCode::SUCCESS,
    }
}
