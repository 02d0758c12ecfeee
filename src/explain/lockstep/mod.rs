//! Two runs, event by event, up to the form with the symptom.
//!
//! Runs may part many times to no effect. So each parting is only noted, and every later difference
//! is put down to the parting that it comes from. The answer is the one that the symptom comes from.

mod calls;
mod detour;
mod events;
mod trail;

use std::rc::Rc;
use std::time::Instant;

use lisplab_runtime::{Glimpse, Span, Value};
use rustc_hash::FxHashMap;

use super::experiment::{Subject, is_stopped};
use super::provenance::{Cause, Parting, Provenance, Sort};
use super::runner::{Head, Runner};
use crate::watch::Watch;
use crate::{Dialect, Options, Row};

/// How many events are watched of something that may have no end.
const PATIENCE: u64 = 500_000;
/// How many partings of one form are described. After them, one stands for all that are like it.
const DESCRIBED: usize = 2000;

struct Lockstep {
    runners: [Runner; 2],
    known: Provenance,
    /// The index of the current form, and whether it is the one with the symptom.
    row: usize,
    is_last: bool,
    /// How many partings there have been: in all, and before this form.
    count: usize,
    count_before: usize,
    by_place: FxHashMap<(Span, [Span; 2], Sort), Cause>,
    conditionals: FxHashMap<Span, Span>,
    /// The calls of built-ins that have called back, each with the object that it changes.
    callers: FxHashMap<Span, Option<[Value; 2]>>,
    /// Whether the runs have not been seen in step since a detour.
    is_unsettled: bool,
    /// Why this form first printed different things.
    output: Option<Cause>,
    /// Why the runs were apart when this form ended.
    ending: Option<Cause>,
    /// When to stop watching forms that are long.
    deadline: Option<Instant>,
}

/// The parting that leads to the symptom, in the runs of `twins`.
pub(super) fn cause(subject: &Subject, twins: &[Dialect; 2]) -> Option<Cause> {
    let max_memory = subject.options.max_memory.map(|bytes| bytes / 2);
    // Watching is slow. Runs that are known to end must not end differently for lack of time.
    let may_not_end = subject.rows.iter().flat_map(|row| &row.outcomes).any(is_stopped);
    let timeout = subject.options.timeout.filter(|_| may_not_end);
    let options = Options { max_memory, timeout, ..subject.options.clone() };
    let runner = |twin| Runner::new(Watch::new(twin, subject.program, &options));
    let mut lockstep = Lockstep {
        runners: twins.each_ref().map(runner),
        known: Provenance::default(),
        row: 0,
        is_last: false,
        count: 0,
        count_before: 0,
        by_place: FxHashMap::default(),
        conditionals: FxHashMap::default(),
        callers: FxHashMap::default(),
        is_unsettled: false,
        output: None,
        ending: None,
        deadline: subject
            .options
            .timeout
            .and_then(|each| Instant::now().checked_add(each.saturating_mul(2))),
    };
    for (index, row) in subject.rows.iter().enumerate() {
        (lockstep.row, lockstep.is_last) = (index, index + 1 == subject.rows.len());
        lockstep.follow(row);
    }
    lockstep.conclude(subject.symptom)
}

impl Lockstep {
    /// Takes both runs through one form.
    fn follow(&mut self, row: &Row) {
        self.known.start_form();
        self.by_place.clear();
        self.callers.clear();
        self.is_unsettled = false;
        (self.output, self.ending, self.count_before) = (None, None, self.count);
        self.runners.iter_mut().for_each(|runner| runner.start(&row.form));
        let prints_differently = row.outcomes[0].output != row.outcomes[1].output;
        let is_endless = row.outcomes.iter().all(is_stopped);
        let last_step = if is_endless { self.runners[0].watch.step + PATIENCE } else { u64::MAX };
        let mut turn = 0_u64;
        while !self.runners.iter().all(Runner::is_over) {
            turn += 1;
            if self.is_last
                && (self.ending.is_some() || self.output.is_some() && prints_differently)
            {
                return;
            }
            let is_late = turn.is_multiple_of(65_536)
                && self.deadline.is_some_and(|end| Instant::now() > end);
            if is_late || self.runners[0].watch.step > last_step {
                return self.runners.iter_mut().for_each(Runner::hurry);
            }
            match self.runners[0].key() == self.runners[1].key() {
                true => self.compare(),
                false => self.realign(),
            }
        }
    }

    fn conclude(&mut self, symptom: &Row) -> Option<Cause> {
        if symptom.outcomes[0].output != symptom.outcomes[1].output && self.output.is_some() {
            return self.output.take();
        }
        if self.ending.is_some() {
            return self.ending.take();
        }
        match self.runners.each_ref().map(|runner| &runner.head) {
            [Head::End(Some(ours), _), Head::End(Some(theirs), _)] => {
                Some(self.why([*ours, *theirs]))
            }
            _ => Some(self.why_apart()),
        }
    }

    fn advance(&mut self) {
        self.is_unsettled = false;
        self.runners.iter_mut().for_each(Runner::advance);
    }

    fn glimpses(&self, values: [Value; 2]) -> [Glimpse; 2] {
        [0, 1].map(|side| self.runners[side].glimpse(values[side]))
    }

    /// A new parting, at the heads of the two runs.
    fn part(&mut self, sort: Sort) -> Cause {
        let side = if let Sort::LoneLookup(side) = sort { side } else { 0 };
        let sites = self.runners.each_ref().map(Runner::site);
        let place = (self.runners[side].span(), sites, sort);
        if self.count - self.count_before > DESCRIBED
            && let Some(cause) = self.by_place.get(&place)
        {
            return cause.clone();
        }
        self.count += 1;
        let sights = self.runners.each_mut().map(|runner| {
            let caught = (sort == Sort::Caught).then(|| runner.sight_of_caught());
            caught.flatten().unwrap_or_else(|| runner.sight())
        });
        let cause = Rc::new(Parting { number: self.count, row: self.row, sort, sites, sights });
        self.by_place.insert(place, cause.clone());
        cause
    }
}
