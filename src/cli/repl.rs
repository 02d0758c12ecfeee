//! `lisplab repl`.

use std::path::PathBuf;

use clap::Args;

use super::Status;
use super::arguments::DialectArguments;
use super::limits::RunArguments;
use crate::repl::Repl;
use crate::{Options, Program};

/// Evaluate what you type, in one dialect or in several at once
#[derive(Args)]
#[command(after_help = "\
Type :help there for its commands. LISPLAB_HISTORY names the history file; set it to nothing to
keep none.

Examples:
  lisplab repl
  lisplab repl -d lisp1,lisp2,dynamic
  lisplab repl -d sch --load exercises.scm")]
pub(super) struct Arguments {
    #[command(flatten)]
    dialects: DialectArguments,

    /// Load this file first
    #[arg(short, long, value_name = "FILE")]
    load: Vec<PathBuf>,

    #[command(flatten)]
    run: RunArguments,
}

impl Arguments {
    pub fn execute(self) -> Status {
        let together = self.run.over(Options { timeout: None, ..Options::default() });
        let dialects = self.dialects.several(&Program::default(), "lisp1")?;
        let mut repl = Repl::new(&dialects, self.run.alone(), together);
        for path in &self.load {
            repl.load(path)?;
        }
        repl.converse()
    }
}
