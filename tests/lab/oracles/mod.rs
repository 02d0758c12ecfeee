//! Real systems as oracles: Guile for `lisp1`, SBCL for `cl-core` and Emacs for `elisp-core`.
//!
//! Every form must print the same, and give the same value or fail in both. These tests need the
//! three systems, so they run only with `--ignored`; `--nocapture` shows the counts.

mod programs;
mod systems;

use std::fs;
use std::path::{Path, PathBuf};

use lisplab::{Options, Outcome, Program, Row, compare, run};
use systems::{Answer, EMACS, GUILE, SBCL, System};

use crate::support::{Folder, root};

/// A comment that keeps a form from the oracles when it is on the line above, or a whole file when
/// it is on the first line. The reason follows it.
const NOT_PORTABLE: &str = ";not portable:";

const GENERATED: u64 = 500;

/// How many forms or programs were compared, and those on which the oracle disagrees.
#[derive(Default)]
struct Tally {
    compared: usize,
    failing_in_both: usize,
    differences: Vec<String>,
}

impl Tally {
    /// Compares the forms of one file.
    fn add(&mut self, system: &System, path: &Path) {
        let text = fs::read_to_string(path).unwrap();
        let program = Program::from_file(path, &Options::default()).unwrap();
        let rows = compare(&program, &[system.dialect()], &Options::default()).rows;
        let is_portable = |row: &&Row| {
            let above = text.lines().take(row.form.line() as usize - 1).last();
            !above.is_some_and(|line| line.starts_with(NOT_PORTABLE))
        };
        let rows: Vec<&Row> = rows.iter().filter(is_portable).collect();
        let forms: Vec<&str> = rows.iter().map(|row| row.form.text()).collect();
        let folder = Folder::new().with("forms.lisp", forms.join("\n"));
        let answers = system.answers(&folder.path("forms.lisp"));
        assert_eq!(rows.len(), answers.len(), "{} stopped in {}", system.name, path.display());
        for (row, theirs) in rows.iter().zip(answers) {
            self.compared += 1;
            if agrees(&row.outcomes[0], &theirs) {
                self.failing_in_both += usize::from(theirs.value.is_none());
                continue;
            }
            let (form, ours) = (&row.form, &row.outcomes[0]);
            let value = ours.value().or(ours.error().map(|error| &*error.message));
            self.differences.push(format!(
                "{form}: {}\n  ours: {value:?}, printing {:?}\n  {}: {:?}, printing {:?}",
                form.text(),
                ours.output,
                system.name,
                theirs.value,
                theirs.output
            ));
        }
    }

    fn report(self, system: &System, what: &str) {
        let Tally { compared, failing_in_both, differences } = self;
        let agreed = compared - differences.len();
        println!(
            "{}: {agreed} of {compared} {what} agree ({failing_in_both} by failing)",
            system.name
        );
        assert!(compared > 0 && differences.is_empty(), "\n{}", differences.join("\n"));
    }
}

/// No standard says what a definition gives, or how to write what cannot be read back.
fn agrees(ours: &Outcome, theirs: &Answer) -> bool {
    let value = ours.value().filter(|value| !ours.is_definition && !value.contains("#<"));
    ours.output == theirs.output
        && ours.error().is_some() == theirs.value.is_none()
        && value.is_none_or(|value| Some(value) == theirs.value.as_deref())
}

fn files(folder: &str) -> Vec<PathBuf> {
    let entries = root().join(folder).read_dir().unwrap();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// Checks those of `paths` that name the system's dialect, and are not marked.
fn check_corpus(system: &System, paths: Vec<PathBuf>) {
    let mut tally = Tally::default();
    for path in paths {
        let dialects = Program::from_file(&path, &Options::default()).unwrap().dialects().unwrap();
        let is_marked = fs::read_to_string(&path).unwrap().starts_with(NOT_PORTABLE);
        if !is_marked && dialects.is_some_and(|dialects| dialects.contains(&system.dialect())) {
            tally.add(system, &path);
        }
    }
    tally.report(system, "forms of the corpus");
}

fn classic_cases() -> Vec<PathBuf> {
    [vec![root().join("tests/cases/classic.lisp")], files("tests/cases/classic")].concat()
}

#[test]
#[ignore = "needs guile"]
fn guile_agrees_on_the_corpus() {
    check_corpus(&GUILE, files("tests/cases/r7rs"));
}

#[test]
#[ignore = "needs sbcl"]
fn sbcl_agrees_on_the_corpus() {
    check_corpus(&SBCL, classic_cases());
}

#[test]
#[ignore = "needs emacs"]
fn emacs_agrees_on_the_corpus() {
    check_corpus(&EMACS, classic_cases());
}

#[test]
#[ignore = "needs guile, sbcl and emacs"]
fn all_agree_on_generated_programs() {
    for system in [&GUILE, &SBCL, &EMACS] {
        let folder =
            Folder::new().with("programs.lisp", programs::file(system.language, GENERATED));
        let mut tally = Tally::default();
        tally.add(system, &folder.path("programs.lisp"));
        tally.report(system, "generated programs and their definitions");
    }
}

#[test]
#[ignore = "needs guile and emacs"]
fn guile_and_emacs_agree_on_the_benchmarks() {
    let mut options = Options::default();
    (options.max_steps, options.timeout) = (None, None);
    for (system, extension) in [(&GUILE, "scm"), (&EMACS, "el")] {
        let mut tally = Tally::default();
        for path in files("benches/programs") {
            if path.extension().is_some_and(|own| own == extension) {
                let ours =
                    run(&Program::from_file(&path, &options).unwrap(), &system.dialect(), &options);
                let theirs = system.output_of_script(&path);
                tally.compared += 1;
                if ours.error().is_some() || ours.output != theirs {
                    tally.differences.push(format!("{}: {ours:?}, not {theirs:?}", path.display()));
                }
            }
        }
        tally.report(system, "benchmarks");
    }
}
