//! `test`: programs that carry their expected results in comments.

mod check;
mod files;
mod parse;
mod update;

use std::path::{Path, PathBuf};

pub use self::check::Mismatch;
pub(crate) use self::files::programs_in;
pub(crate) use self::parse::dialects;
use self::parse::{Expectation, expectations};
use crate::program::read_file;
use crate::{Comparison, Dialect, Error, ErrorKind, Options, Program, compare};

/// How a program fared against its expectations.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// What it did in each of its dialects.
    pub comparison: Comparison,
    /// Where that was not what it expects.
    pub mismatches: Vec<Mismatch>,
}

impl Verdict {
    /// Whether every expectation was met.
    pub fn passed(&self) -> bool {
        self.mismatches.is_empty()
    }
}

/// Checks a program against its expectations, in the dialects of its `;dialects:` line or else in
/// `lisp1`. It fails if an expectation is malformed.
///
/// ```
/// use lisplab::{Options, Program};
///
/// let program = Program::from_text("sum", "(+ 1 2) ;=> 4");
/// let verdict = lisplab::test(&program, &Options::default())?;
/// assert_eq!(verdict.mismatches[0].actual, ";=> 3");
/// # Ok::<(), lisplab::Error>(())
/// ```
pub fn test(program: &Program, options: &Options) -> Result<Verdict, Error> {
    let (comparison, expected) = run(program, options)?;
    Ok(Verdict { mismatches: check::mismatches(&comparison, &expected), comparison })
}

/// The program's results, and the expectations of each row.
fn run(program: &Program, options: &Options) -> Result<(Comparison, Vec<Vec<Expectation>>), Error> {
    let dialects = program.dialects()?.unwrap_or_else(|| vec![Dialect::default()]);
    let comparison = compare(program, &dialects, options);
    let expected = expectations(program, &comparison)?;
    Ok((comparison, expected))
}

/// What came of testing one file.
pub(crate) struct FileReport {
    pub path: PathBuf,
    pub notices: Vec<String>,
    pub verdict: Result<Verdict, Error>,
    pub is_updated: bool,
}

/// Tests a file. With `update`, its expectations are first made to say what it does.
pub(crate) fn test_file(path: &Path, update: bool, options: &Options) -> FileReport {
    let (mut notices, mut is_updated) = (Vec::new(), false);
    let verdict = read_file(path, options).and_then(|saved| {
        let program = Program::from_saved(path, &saved);
        notices = program.notices().to_vec();
        let (comparison, expected) = run(&program, options)?;
        let mut mismatches = check::mismatches(&comparison, &expected);
        if update {
            is_updated = update::rewrite(path, &saved, &comparison, &expected)?;
            let errors = mismatches.drain(..).filter_map(|mismatch| mismatch.error);
            let misread = errors.filter(|error| error.kind == ErrorKind::Read);
            notices.extend(
                misread
                    .map(|it| format!("now expected to be unreadable: {}", Error::caused_by(&it))),
            );
        }
        Ok(Verdict { comparison, mismatches })
    });
    FileReport { path: path.to_owned(), notices, verdict, is_updated }
}
