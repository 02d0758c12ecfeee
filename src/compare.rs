//! `compare`: one program in several dialects, form by form.

use std::collections::BTreeMap;

use crate::session::{Form, Session};
use crate::{Diagnostic, Dialect, Ending, ErrorKind, Options, Outcome, Place, Program};

/// What a program did in each of several dialects.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The dialects, in the order given.
    pub dialects: Vec<Dialect>,
    /// One row for each top-level form.
    pub rows: Vec<Row>,
}

/// What one top-level form did in each dialect.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// The form.
    pub form: Place,
    /// One outcome for each dialect.
    pub outcomes: Vec<Outcome>,
}

/// Runs a program in each dialect, carrying on after errors.
///
/// ```
/// use lisplab::{Dialect, Options, Program, compare};
///
/// let text = "(define x 'global) (define (show) x) (let ((x 'local)) (show))";
/// let dialects = Dialect::list("lisp1,dynamic")?;
/// let comparison = compare(&Program::from_text("scope", text), &dialects, &Options::default());
///
/// let row = comparison.first_difference().unwrap();
/// assert_eq!(row.form.text(), "(let ((x 'local)) (show))");
/// assert_eq!(row.outcomes[0].value(), Some("global"));
/// assert_eq!(row.outcomes[1].value(), Some("local"));
/// # Ok::<(), lisplab::Error>(())
/// ```
pub fn compare(program: &Program, dialects: &[Dialect], options: &Options) -> Comparison {
    let mut table = Table::new(dialects.to_vec(), options);
    // One at a time, so that each may use all the memory that earlier results have left.
    for (column, dialect) in dialects.iter().enumerate() {
        let mut session = Session::new(dialect, program, options);
        session.runtime().charge_for_good(table.size());
        table.fill(column, &mut session, program);
    }
    table.finish()
}

impl Comparison {
    /// Whether all the dialects agree on every form.
    pub fn agrees(&self) -> bool {
        self.first_difference().is_none()
    }

    /// The first form on which they do not.
    pub fn first_difference(&self) -> Option<&Row> {
        self.rows.iter().find(|row| !row.agrees())
    }

    /// Whether its forms come from more than one text.
    pub(crate) fn has_several_files(&self) -> bool {
        let ends = self.rows.first().zip(self.rows.last());
        ends.is_some_and(|(first, last)| !first.form.is_beside(&last.form))
    }

    /// The dialects, by index, in groups that agree on every form.
    pub fn groups(&self) -> Vec<Vec<usize>> {
        group(self.dialects.len(), |a, b| self.rows.iter().all(|row| row.agrees_between(a, b)))
    }
}

impl Row {
    /// Whether all the dialects agree.
    pub fn agrees(&self) -> bool {
        self.disagreement().is_none()
    }

    /// The first two dialects, by index, that do not agree.
    pub fn disagreement(&self) -> Option<(usize, usize)> {
        let count = self.outcomes.len();
        let mut pairs = (0..count).flat_map(|a| (a + 1..count).map(move |b| (a, b)));
        pairs.find(|&(a, b)| !self.agrees_between(a, b))
    }

    /// The dialects, by index, in groups that agree.
    pub fn groups(&self) -> Vec<Vec<usize>> {
        group(self.outcomes.len(), |a, b| self.agrees_between(a, b))
    }

    /// Whether it is a definition that has nothing to show in any dialect.
    pub fn is_quiet(&self) -> bool {
        self.outcomes.iter().any(Outcome::is_quiet_definition) && self.agrees()
    }

    /// The one of a group whose answer best shows how it differs from the rest: `#f` and not `nil`,
    /// if another dialect has `()`.
    pub(crate) fn spokesman(&self, members: &[usize]) -> usize {
        let allies = |&member: &usize| {
            (0..self.outcomes.len()).filter(|&other| self.agrees_between(member, other)).count()
        };
        members.iter().copied().min_by_key(allies).unwrap_or_default()
    }

    /// Why the form cannot be read, if no dialect can read it.
    pub(crate) fn misreading(&self) -> Option<&Diagnostic> {
        let is_unreadable = self.outcomes.iter().all(|it| it.failed_with(ErrorKind::Read));
        self.outcomes.first()?.error().filter(|_| is_unreadable)
    }

    fn agrees_between(&self, a: usize, b: usize) -> bool {
        self.outcomes[a].agrees_with(&self.outcomes[b])
    }
}

/// Puts each index into the first group with all of whose members it `belongs`.
pub(crate) fn group(count: usize, belongs: impl Fn(usize, usize) -> bool) -> Vec<Vec<usize>> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for index in 0..count {
        match groups.iter_mut().find(|group| group.iter().all(|&member| belongs(member, index))) {
            Some(group) => group.push(index),
            None => groups.push(vec![index]),
        }
    }
    groups
}

/// A comparison in the making.
///
/// Readers may split a text differently, so a row is for the forms that start at one place.
pub(crate) struct Table {
    dialects: Vec<Dialect>,
    rows: BTreeMap<(usize, usize), Row>,
    /// The bytes of results that each dialect may keep, and that each has kept.
    share: usize,
    kept: Vec<usize>,
}

impl Table {
    /// What is kept of the output of a form that a limit stopped: it may have had no end.
    const SAMPLE: usize = 1 << 20;
    /// A result this small is always kept.
    const TRIFLE: usize = 1 << 10;

    pub fn new(dialects: Vec<Dialect>, options: &Options) -> Table {
        let share = options.max_memory.unwrap_or(usize::MAX) / 2 / dialects.len().max(1);
        Table { kept: vec![0; dialects.len()], dialects, rows: BTreeMap::new(), share }
    }

    /// The bytes of all the results so far.
    pub fn size(&self) -> usize {
        self.kept.iter().sum()
    }

    /// Runs `program` in the session of one dialect.
    pub fn fill(&mut self, column: usize, session: &mut Session, program: &Program) {
        for form in session.read(program) {
            let outcome = session.evaluate(&form);
            let outcome = self.within_share(column, session, outcome);
            self.record(column, &form, outcome);
        }
    }

    pub fn record(&mut self, column: usize, form: &Form, outcome: Outcome) {
        let row = self.rows.entry((form.source, form.place.range.start)).or_insert_with(|| Row {
            form: form.place.clone(),
            outcomes: vec![Outcome::silent(Ending::NotRun); self.dialects.len()],
        });
        self.kept[column] += outcome.size();
        row.outcomes[column] = outcome;
    }

    fn within_share(&self, column: usize, session: &mut Session, mut outcome: Outcome) -> Outcome {
        let room = self.share.saturating_sub(self.kept[column]).max(Self::TRIFLE);
        let is_stopped = outcome.failed_with(ErrorKind::Limit);
        if !is_stopped && outcome.size() <= room {
            return outcome;
        }
        if !is_stopped {
            let error = session.runtime().meter.out_of_memory();
            let help = "results are kept to be compared, and `lisplab run` keeps none";
            outcome.ending = session.outcome(Err(error.with_help(help))).ending;
            outcome.fingerprint = None;
        }
        for text in [&mut outcome.output, &mut outcome.error_output] {
            text.truncate(text.floor_char_boundary(Self::SAMPLE.min(room / 4)));
            text.shrink_to_fit();
        }
        outcome
    }

    pub fn finish(self) -> Comparison {
        Comparison { dialects: self.dialects, rows: self.rows.into_values().collect() }
    }
}
