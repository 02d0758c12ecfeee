//! Bringing two runs back into step.

use lisplab_runtime::{EventKind, Origin, Span};

use super::{Lockstep, PATIENCE};
use crate::explain::provenance::{Cause, Sort};
use crate::explain::runner::{Key, Runner};

impl Lockstep {
    /// Deals with heads that are not the same event.
    ///
    /// One dialect may have events that the other does without, so the less telling head is
    /// dropped. If both matter, the runs have gone separate ways.
    pub(super) fn realign(&mut self) {
        if let Some((cause, case)) = self.case_of_two_arms() {
            let steps = self.steps();
            self.separate(&cause, case, false);
            if self.steps() != steps {
                return;
            }
        }
        if let Some(cause) = self.lone_catch() {
            return self.detour(&cause, Span::NONE);
        }
        let weights = self.runners.each_ref().map(weight);
        let side = usize::from(weights[1] < weights[0]);
        if weights[side] == u8::MAX || self.has_failed() {
            let cause = self.why_apart();
            return self.detour(&cause, Span::NONE);
        }
        match self.runners[side].kind() {
            Some(&EventKind::Lookup { origin, .. }) if origin != Origin::BuiltIn => {
                // After a detour, lone events are only what is left of it.
                let cause = self.known.latest.clone().filter(|_| self.is_unsettled);
                let cause = cause.unwrap_or_else(|| self.part(Sort::LoneLookup(side)));
                self.known.note_text(self.runners[side].span(), &cause);
            }
            Some(&EventKind::Bind { origin: Origin::Local { serial, .. }, .. }) if side == 0 => {
                self.known.pair(serial, None);
            }
            _ => {}
        }
        self.runners[side].advance();
    }

    /// The parting at an error that only one run has had, unless some difference has led to it.
    fn lone_catch(&mut self) -> Option<Cause> {
        let spans =
            self.runners.each_ref().map(|it| Some(it.watch.common(it.caught.as_ref()?.span)));
        let ([Some(span), None] | [None, Some(span)]) = spans else { return None };
        let is_new = !self.is_unsettled && self.known.of_text(span).is_none();
        is_new.then(|| self.part(Sort::Caught))
    }

    /// The `case` in which the runs have chosen different clauses, which no event tells of.
    fn case_of_two_arms(&self) -> Option<(Cause, Span)> {
        self.known.latest.as_ref()?;
        self.runners.iter().find_map(|runner| {
            let (case, key) = runner.case()?;
            Some((self.known.of_text(key)?, case))
        })
    }

    fn steps(&self) -> [u64; 2] {
        self.runners.each_ref().map(|runner| runner.watch.step)
    }

    fn has_failed(&self) -> bool {
        self.runners.iter().any(Runner::has_failed)
    }

    /// Lets each run go its own way until it leaves `region` of the text or, with no region, until
    /// the current call returns. All that they change meanwhile is put down to `cause`.
    pub(super) fn detour(&mut self, cause: &Cause, region: Span) {
        self.separate(cause, region, true);
    }

    /// A detour, which `has_fork` if the heads are the event at which it starts.
    fn separate(&mut self, cause: &Cause, region: Span, has_fork: bool) {
        let depths = self.runners.each_ref().map(Runner::depth);
        let outermost = depths[0].min(depths[1]);
        self.known.note_text(self.runners[0].span(), cause);
        self.is_unsettled = true;
        for (side, depth) in depths.into_iter().enumerate() {
            let depth = if region.is_none() { outermost } else { depth };
            self.wander(side, cause, region, depth, has_fork);
        }
        self.known.leave_loose(outermost, region, cause);
        let returns = self.runners.each_ref().map(Runner::returned);
        if let [Some(ours), Some(theirs)] = returns {
            // These values are this detour's, whoever else has given the same two.
            self.known.note_values(self.glimpses([ours, theirs]), cause);
        }
        if self.ending.is_none() && self.has_failed() {
            self.ending = Some(cause.clone());
        }
    }

    fn wander(
        &mut self,
        side: usize,
        cause: &Cause,
        mut region: Span,
        depth: usize,
        has_fork: bool,
    ) {
        for turn in u64::from(!has_fork)..PATIENCE {
            let runner = &self.runners[side];
            let Some(kind) = runner.kind() else { return };
            let is_here = runner.depth() <= depth;
            let has_left = match kind {
                EventKind::Return { .. } => is_here && (turn > 0 || !region.is_none()),
                _ => is_here && turn > 0 && !region.is_none() && !region.contains(runner.span()),
            };
            if has_left {
                return;
            }
            match *kind {
                EventKind::Call { tail: true, .. } if is_here => region = Span::NONE,
                EventKind::Bind { name, origin, .. } | EventKind::Assign { name, origin, .. } => {
                    self.known.note_variable(side, name, origin, Some(cause));
                }
                _ => {}
            }
            runner.changed().inspect(|&object| self.known.note_object(side, object, cause));
            if let (0, &EventKind::Bind { origin: Origin::Local { serial, .. }, .. }) = (side, kind)
            {
                self.known.pair(serial, None);
            }
            if !runner.printed.is_empty() {
                self.output.get_or_insert_with(|| cause.clone());
            }
            self.runners[side].advance();
        }
        self.ending = Some(cause.clone());
        if !self.is_last {
            self.runners[side].hurry();
        }
    }
}

/// How much the head of a run says about its course.
fn weight(runner: &Runner) -> u8 {
    match (runner.key(), runner.kind()) {
        (_, Some(EventKind::Bind { origin: Origin::Global(_), .. })) => 4,
        (Key::Bind(_), _) => 0,
        (_, Some(EventKind::Lookup { value: Some(value), .. })) if value.is_procedure() => 1,
        (Key::Lookup(_), _) => 2,
        (Key::Test(_), _) => 3,
        (Key::Return, _) => 5,
        (Key::Assign(_) | Key::Apply(_) | Key::End, _) => u8::MAX,
    }
}
