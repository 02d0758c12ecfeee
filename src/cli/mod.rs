//! The command line: one file per command, with its arguments and the examples in its help.

mod arguments;
mod catalogue;
mod compare;
mod console;
mod cost;
mod distinguish;
mod expand;
mod explain;
mod limits;
mod manual;
mod mystery;
mod repl;
mod run;
mod step;
mod test;
mod tower;
mod trace;

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

pub(crate) use self::console::{announce, columns, report_error, tell};
use crate::Error;
use crate::wording::nearest;

/// How a command ended: with a status, or unable to do its work, which is status 2.
type Status = Result<ExitCode, Error>;

/// Run one program in many Lisp dialects, see where the answers differ, and learn why
#[derive(Parser)]
#[command(name = "lisplab", bin_name = "lisplab", version, max_term_width = 100)]
#[command(override_usage = "lisplab [COMMAND] [OPTIONS]\n       lisplab [OPTIONS] FILE...")]
#[command(after_help = "Examples:
  lisplab                            start the REPL
  lisplab fact.scm                   run a file
  lisplab compare --example funarg   see where dialects part
  lisplab help compare               the options of one command")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Repl(repl::Arguments),
    Run(run::Arguments),
    Compare(compare::Arguments),
    Explain(explain::Arguments),
    Trace(trace::Arguments),
    Expand(expand::Arguments),
    Cost(cost::Arguments),
    Distinguish(distinguish::Arguments),
    Mystery(mystery::Arguments),
    Tower(tower::Arguments),
    Test(test::Arguments),
    Dialects(catalogue::Dialects),
    Examples(catalogue::Examples),
    Completions(manual::Completions),
    Man(manual::Man),
}

impl Command {
    fn execute(self) -> Status {
        match self {
            Command::Repl(arguments) => arguments.execute(),
            Command::Run(arguments) => arguments.execute(),
            Command::Compare(arguments) => arguments.execute(),
            Command::Explain(arguments) => arguments.execute(),
            Command::Trace(arguments) => arguments.execute(),
            Command::Expand(arguments) => arguments.execute(),
            Command::Cost(arguments) => arguments.execute(),
            Command::Distinguish(arguments) => arguments.execute(),
            Command::Mystery(arguments) => arguments.execute(),
            Command::Tower(arguments) => arguments.execute(),
            Command::Test(arguments) => arguments.execute(),
            Command::Dialects(arguments) => arguments.execute(),
            Command::Examples(arguments) => arguments.execute(),
            Command::Completions(arguments) => arguments.execute(),
            Command::Man(arguments) => arguments.execute(),
        }
    }
}

/// The whole of the `lisplab` binary.
pub fn main() -> ExitCode {
    let cli = Cli::parse_from(with_command(std::env::args_os().collect()));
    cli.command.execute().unwrap_or_else(|error| {
        report_error(&error);
        ExitCode::from(2)
    })
}

/// Supplies the command where it goes without saying: `run` for a program, else `repl`.
fn with_command(mut words: Vec<OsString>) -> Vec<OsString> {
    let first = words.get(1).map(|word| word.to_string_lossy().into_owned()).unwrap_or_default();
    let is_command = Command::has_subcommand(&first)
        || ["help", "-h", "--help", "-V", "--version"].contains(&&*first);
    if is_command || is_misspelt_command(&first) {
        return words;
    }
    words.insert(1.min(words.len()), "repl".into());
    if Cli::try_parse_from(&words)
        .is_err_and(|error| error.kind() == clap::error::ErrorKind::UnknownArgument)
    {
        words[1] = "run".into();
    }
    words
}

fn is_misspelt_command(word: &str) -> bool {
    if word.is_empty() || word.contains(['.', '/', '-']) || Path::new(word).exists() {
        return false;
    }
    let cli = <Cli as clap::CommandFactory>::command();
    nearest(word, cli.get_subcommands().map(clap::Command::get_name)).is_some()
}

/// The status of a command that checks something.
fn verdict(is_good: bool) -> Status {
    Ok(if is_good { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
