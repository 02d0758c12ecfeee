//! `lisplab mystery`.

use clap::Args;

use super::Status;
use super::limits::RunArguments;
use crate::repl::game;
use crate::{Options, mystery};

/// Find out by experiment how some unnamed dialects differ
#[derive(Args)]
#[command(after_help = "\
Each entry is answered by two or three dialects, called A, B and C, that differ on one axis. Name it
with :guess, or ask for a :hint.

Examples:
  lisplab mystery
  lisplab mystery --seed 2027")]
pub(super) struct Arguments {
    /// The same seed sets the same puzzle [default: a new one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,

    #[command(flatten)]
    run: RunArguments,
}

impl Arguments {
    pub fn execute(self) -> Status {
        let puzzle = mystery(self.seed.unwrap_or_else(|| fastrand::u64(..100_000)));
        game::open(puzzle, self.run.over(Options { timeout: None, ..Options::default() }))
            .converse()
    }
}
