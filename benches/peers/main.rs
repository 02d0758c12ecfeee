//! Times whole processes of lisplab and of the peers that are installed, and prints the ratios.
//!
//! `cargo bench --bench peers [-- WORD…]` runs the tables, or only the rows, that a word names.

mod measure;
mod programs;
mod scaling;
mod start_up;

use std::process::ExitCode;

/// The words on the command line.
struct Filter(Vec<String>);

impl Filter {
    fn allows(&self, name: &str) -> bool {
        self.0.is_empty() || self.0.iter().any(|word| name.contains(word))
    }
}

fn main() -> ExitCode {
    let (flags, words): (Vec<String>, _) =
        std::env::args().skip(1).partition(|word| word.starts_with('-'));
    // `cargo test --all-targets` runs this too, without the flag and on a slow build.
    if !flags.iter().any(|flag| flag == "--bench") {
        return ExitCode::SUCCESS;
    }
    match tables(&Filter(words)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn tables(filter: &Filter) -> measure::Result<()> {
    let scratch = tempfile::tempdir()?;
    programs::scheme(filter, scratch.path())?;
    programs::emacs_lisp(filter, scratch.path())?;
    if filter.allows("start-up") {
        start_up::table(scratch.path())?;
    }
    scaling::table(filter, scratch.path())
}
