//! One dialect's watched run, taken by the rows of a comparison.

use std::mem::{Discriminant, discriminant};

use lisplab_machine::Progress;
use lisplab_runtime::{Event, EventKind, Name, Origin, Span};

use crate::watch::Watch;
use crate::{Dialect, Ending, Options, Outcome, Program, Row};

/// How many of the program's globals are drawn: those that it used last.
const GLOBALS: usize = 8;

/// What two events must share to be the same event of the program: their sort and their text.
pub(super) type Key = (Discriminant<EventKind>, Span);

pub(super) struct Reel {
    pub watch: Watch,
    /// The globals that the program has defined and used lately, the latest last.
    pub globals: Vec<Name>,
    /// How the current form ended, once it has.
    pub outcome: Option<Outcome>,
    /// The index of the next form.
    upcoming: usize,
}

impl Reel {
    pub fn new(dialect: &Dialect, program: &Program, options: &Options) -> Reel {
        let watch = Watch::new(dialect, program, options);
        Reel { watch, globals: Vec::new(), outcome: Some(not_run()), upcoming: 0 }
    }

    /// Runs what is left of the current form unwatched, and starts on that of `row`, if this
    /// dialect's reader sees one there.
    pub fn start(&mut self, row: &Row) {
        if self.outcome.is_none() {
            let result = self.watch.hurry();
            self.watch.session.outcome(result);
        }
        (self.outcome, self.watch.step_in_form) = (Some(not_run()), 0);
        if self.watch.forms.get(self.upcoming).is_some_and(|it| it.place.starts_with(&row.form)) {
            self.watch.start(self.upcoming);
            (self.outcome, self.upcoming) = (None, self.upcoming + 1);
        }
    }

    /// The next event of the current form, unless that is over.
    pub fn advance(&mut self) -> Option<Event> {
        if self.outcome.is_some() {
            return None;
        }
        match self.watch.advance() {
            Progress::Event(event) => {
                self.note_global(&event.kind);
                Some(event)
            }
            Progress::Finished(result) => {
                self.outcome = Some(self.watch.session.outcome(result));
                None
            }
        }
    }

    /// Goes past at most `most` events of the current form, and says how many there were.
    pub fn pass(&mut self, most: u64) -> u64 {
        (0..most).take_while(|_| self.advance().is_some()).count() as u64
    }

    /// Goes through `rows`, and counts the events of each, up to a number that no film has.
    ///
    /// Only a binding that was watched knows where it was made, so the start of each is watched.
    pub fn wind(&mut self, rows: &[Row]) -> Vec<u64> {
        const WATCHED: u64 = 20_000;
        let count = |row| {
            self.start(row);
            self.pass(WATCHED)
        };
        rows.iter().map(count).collect()
    }

    pub fn key(&self, event: &Event) -> Key {
        (discriminant(&event.kind), self.watch.common(event.span))
    }

    fn note_global(&mut self, kind: &EventKind) {
        use EventKind::{Assign, Bind, Lookup};
        if let Bind { name, origin, .. } | Lookup { name, origin, .. } | Assign { name, origin, .. } =
            *kind
            && let Origin::Global(site) | Origin::Special(site) = origin
            && site.source >= self.watch.session.first_source
        {
            self.globals.retain(|&other| other != name);
            self.globals.push(name);
            self.globals.drain(..self.globals.len().saturating_sub(GLOBALS));
        }
    }
}

fn not_run() -> Outcome {
    Outcome::silent(Ending::NotRun)
}
