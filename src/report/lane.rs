//! The steps of one dialect, as data that outlives its run.

use std::rc::Rc;
use std::time::Instant;

use lisplab_runtime::EventKind;

use super::is_late;
use super::reel::{Key, Reel};
use super::sketch::{Album, Sketch};
use crate::watch::{Action, Moment};
use crate::{Options, Place, Row};

/// How many characters of a value a step keeps.
pub(super) const ROOM: usize = 60;

/// A stretch of one dialect's run.
pub(crate) struct Lane {
    pub steps: Vec<Step>,
    /// Whether the run goes on after the last of them.
    pub is_cut: bool,
}

pub(crate) struct Step {
    /// The index of the row whose form is running.
    pub row: usize,
    pub deed: Deed,
    /// The environment. At the end of a form that has failed, it is as the failure found it.
    pub sketch: Rc<Sketch>,
    /// The identity of the binding that is made, read or assigned.
    pub focus: Option<String>,
    pub(super) key: Option<Key>,
}

pub(crate) enum Deed {
    Event(Box<Moment>),
    /// The form is over, with the outcome that its row has. A failure may have a culprit.
    End {
        has_failed: bool,
        culprit: Option<Place>,
    },
}

/// Which steps to record.
pub(super) struct Stretch {
    /// The index of the first row.
    pub row: usize,
    /// How many of its events are left out.
    pub skipped: u64,
    pub length: usize,
}

impl Lane {
    /// Whether the recording stops at `step`, in the middle of a form.
    pub(super) fn breaks_off_at(&self, step: usize) -> bool {
        step + 1 == self.steps.len() && self.steps[step].moment().is_some()
    }

    pub(super) fn record(mut reel: Reel, rows: &[Row], part: &Stretch, options: &Options) -> Lane {
        let (mut steps, mut album) = (Vec::<Step>::new(), Album::default());
        reel.wind(&rows[..part.row]);
        for (index, row) in rows.iter().enumerate().skip(part.row) {
            reel.start(row);
            reel.pass(if index == part.row { part.skipped } else { 0 });
            let started = Instant::now();
            while steps.last().is_none_or(|last| last.row < index || last.moment().is_some()) {
                if steps.len() >= part.length || album.is_full() || is_late(started, options) {
                    while steps.pop_if(|last| last.is_plumbing()).is_some() {}
                    return Lane { steps, is_cut: true };
                }
                let previous = steps.last().filter(|last| last.row == index);
                steps.push(Step::take(&mut reel, &mut album, row, index, previous));
            }
        }
        Lane { steps, is_cut: false }
    }
}

impl Step {
    fn take(
        reel: &mut Reel,
        album: &mut Album,
        row: &Row,
        index: usize,
        previous: Option<&Step>,
    ) -> Step {
        let Some(event) = reel.advance() else {
            let error = reel.outcome.as_ref().and_then(|outcome| outcome.error());
            let has_failed = error.is_some();
            let culprit =
                error.and_then(|it| it.place.clone()).filter(|it| it.is_beside(&row.form));
            let sketch = match previous {
                Some(previous) if has_failed => previous.sketch.clone(),
                _ => album.sketch(reel, None),
            };
            let deed = Deed::End { has_failed, culprit };
            return Step { row: index, deed, sketch, focus: None, key: None };
        };
        let moment = reel.watch.moment(&event, ROOM);
        // A built-in that calls back is reported once the body that it calls has been entered.
        let is_call = |kind: &EventKind| matches!(kind, EventKind::Call { .. });
        let is_overtaken = matches!(event.kind, EventKind::Primitive { .. })
            && reel.watch.runtime().events.iter().any(|later| is_call(&later.kind));
        let earlier = previous.filter(|_| is_overtaken).map(|previous| previous.sketch.clone());
        Step {
            row: index,
            sketch: earlier.unwrap_or_else(|| album.sketch(reel, Some(&event.kind))),
            focus: moment.variable().map(super::sketch::identity),
            key: Some(reel.key(&event)),
            deed: Deed::Event(Box::new(moment)),
        }
    }

    pub fn moment(&self) -> Option<&Moment> {
        match &self.deed {
            Deed::Event(moment) => Some(moment),
            Deed::End { .. } => None,
        }
    }

    /// Whether it calls a built-in that only the expansions of built-in forms know of.
    pub(super) fn is_plumbing(&self) -> bool {
        matches!(self.moment(), Some(Moment { action: Action::Primitive { function, .. }, .. })
            if function.len() > 1 && function.starts_with('%'))
    }

    /// The text that did it.
    pub fn place(&self) -> Option<&Place> {
        match &self.deed {
            Deed::Event(moment) => moment.place.as_ref(),
            Deed::End { culprit, .. } => culprit.as_ref(),
        }
    }
}
