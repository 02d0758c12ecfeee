//! The report of `test`: a line for each file, a diff for each failure, and a count.

use serde::Serialize;
use serde_json::{Value, json};
use similar::{ChangeTag, TextDiff};

use super::json;
use super::style::{BAD, DIFFERENT, FAINT, GOOD, HEADING, paint};
use super::text::{flattened, one_line, shortened, wrapped};
use crate::expectation::FileReport;
use crate::wording::{counted, listed};
use crate::{Dialect, Mismatch};

/// How many lines of a diff are shown.
const LONGEST_DIFF: usize = 40;

/// How the files have fared so far.
#[derive(Default, Serialize)]
pub(crate) struct Tally {
    pub passed: usize,
    pub failed: usize,
    /// Those that could not be read, or have a malformed expectation.
    pub broken: usize,
    pub updated: usize,
    pub forms: usize,
}

impl Tally {
    pub fn add(&mut self, report: &FileReport) {
        match &report.verdict {
            Ok(verdict) if verdict.passed() => self.passed += 1,
            Ok(_) => self.failed += 1,
            Err(_) => self.broken += 1,
        }
        self.updated += usize::from(report.is_updated);
        self.forms += report.verdict.as_ref().map_or(0, |verdict| verdict.comparison.rows.len());
    }
}

pub(crate) fn tally(tally: &Tally) -> String {
    let Tally { passed, failed, broken, updated, forms } = *tally;
    let files = counted(passed + failed + broken, "file");
    let mut line = format!("{files}, {}: {passed} passed, {failed} failed", counted(forms, "form"));
    for (count, what) in [(broken, "could not be checked"), (updated, "updated")] {
        line.extend((count > 0).then(|| format!(", {count} {what}")));
    }
    format!("\n{}\n", paint(if failed + broken == 0 { GOOD } else { BAD }, line))
}

pub(crate) fn file(report: &FileReport, columns: usize) -> String {
    let (style, word) = match &report.verdict {
        Ok(_) if report.is_updated => (DIFFERENT, "updated"),
        Ok(verdict) if verdict.passed() => (GOOD, "ok"),
        Ok(_) => (BAD, "FAILED"),
        Err(_) => (BAD, "ERROR"),
    };
    let path = one_line(&report.path.display().to_string());
    let mismatches = report.verdict.iter().flat_map(|verdict| &verdict.mismatches);
    let details: String = mismatches.map(|each| mismatch(each, columns)).collect();
    let gap = if details.is_empty() { "" } else { "\n" };
    format!("{} {path}\n{details}{gap}", paint(style, format!("{word:7}")))
}

fn mismatch(mismatch: &Mismatch, columns: usize) -> String {
    let Mismatch { form, dialects, expected, actual, error } = mismatch;
    let heading =
        format!("{}:{} in {}", one_line(form.file()), form.line(), listed(dialects, "and"));
    let mut lines =
        vec![paint(HEADING, heading), format!("  {}", flattened(form.text(), columns - 4))];
    lines.extend(diff(expected.as_deref().unwrap_or_default(), actual, columns - 4));
    let said = error.iter().flat_map(|error| {
        let help = error.advice().map(|help| format!("help: {help}"));
        [error.to_string()].into_iter().chain(help)
    });
    let said = said.flat_map(|line| wrapped(&shortened(&line, 4 * columns), columns - 4, 4));
    lines.extend(said.map(|line| paint(FAINT, format!("  {line}"))));
    lines.iter().fold(String::from("\n"), |text, line| text + "  " + line + "\n")
}

/// `-` before what was expected and `+` before what happened. Long texts are compared in pieces.
fn diff(expected: &str, actual: &str, columns: usize) -> Vec<String> {
    let is_long = expected.len().max(actual.len()) > columns;
    let pieces = |line: &str| -> Vec<String> {
        let printed_lines = line.split_inclusive(if is_long { "\\n" } else { "\n" });
        printed_lines.flat_map(|piece| wrapped(&one_line(piece), columns, usize::MAX)).collect()
    };
    let (old, new) = (pieces(expected), pieces(actual));
    let (old, new): (Vec<&str>, Vec<&str>) =
        (old.iter().map(|each| &**each).collect(), new.iter().map(|each| &**each).collect());
    let diff =
        TextDiff::configure().timeout(std::time::Duration::from_secs(1)).diff_slices(&old, &new);
    let operations = diff.grouped_ops(1).concat();
    let changes = operations.iter().flat_map(|operation| diff.iter_changes(operation));
    let mut lines: Vec<String> = changes
        .take(LONGEST_DIFF + 1)
        .map(|change| match change.tag() {
            ChangeTag::Delete => paint(BAD, format!("- {}", change.value())),
            ChangeTag::Insert => paint(GOOD, format!("+ {}", change.value())),
            ChangeTag::Equal => format!("  {}", change.value()),
        })
        .collect();
    if lines.len() > LONGEST_DIFF {
        lines[LONGEST_DIFF] = "  …".to_owned();
    }
    lines
}

pub(crate) fn file_json(report: &FileReport) -> Value {
    let mismatches = report.verdict.iter().flat_map(|verdict| &verdict.mismatches);
    let failures = mismatches.map(|each| {
        json!({
            "source": each.form.text(),
            "line": each.form.line(),
            "dialects": each.dialects.iter().map(Dialect::name).collect::<Value>(),
            "expected": each.expected,
            "actual": each.actual,
            "error": each.error.as_ref().map(|error| json::diagnostic(error, Some(&each.form))),
        })
    });
    json!({
        "path": report.path.display().to_string(),
        "passed": report.verdict.as_ref().is_ok_and(|verdict| verdict.passed()),
        "updated": report.is_updated,
        "error": report.verdict.as_ref().err().map(ToString::to_string),
        "failures": failures.collect::<Value>(),
    })
}

pub(crate) fn json(files: Vec<Value>, tally: &Tally) -> impl Serialize {
    #[derive(Serialize)]
    struct Report<'a> {
        #[serde(flatten)]
        tally: &'a Tally,
        files: Vec<Value>,
    }
    Report { tally, files }
}
