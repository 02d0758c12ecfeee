//! Following two values that differ back to the parting that they come from.

use lisplab_runtime::{Glimpse, Kind, Value};

use super::Lockstep;
use crate::explain::provenance::{Cause, Sort, earliest};

/// How many parts of two structures are searched for the ones that differ.
const SEARCHED: usize = 256;

impl Lockstep {
    /// Why the runs have these two values in hand. The surest evidence comes first.
    pub(super) fn why(&mut self, values: [Value; 2]) -> Cause {
        let glimpses = self.glimpses(values);
        let cause = (self.known.of_values(glimpses).filter(|_| !glimpses[0].agrees(glimpses[1])))
            .or_else(|| self.of_parts(values))
            .or_else(|| self.known.of_objects(values))
            .or_else(|| self.known.likeliest())
            .unwrap_or_else(|| self.part(Sort::Value));
        self.known.tie_up(&cause);
        self.blame(glimpses, &cause);
        cause
    }

    /// As [`Lockstep::why`], if the values differ.
    pub(super) fn why_if_different(&mut self, values: [Value; 2]) -> Option<Cause> {
        if self.if_different(values).is_some() {
            return Some(self.why(values));
        }
        // A long list that has just been made may differ further on than a glimpse goes.
        if let Some(cause) = self.known.loose_at(self.runners[0].depth())
            && !values[0].is_procedure()
            && !self.runners[0].glimpse(values[0]).is_whole
        {
            self.known.note_objects(values, &cause);
        }
        None
    }

    /// The glimpses of two values, if they tell them apart.
    pub(super) fn if_different(&self, values: [Value; 2]) -> Option<[Glimpse; 2]> {
        // The commonest case in a long run needs no glimpses.
        if values[0] == values[1] && values[0].as_fixnum().is_some() {
            return None;
        }
        Some(self.glimpses(values)).filter(|[ours, theirs]| !ours.agrees(*theirs))
    }

    /// The earliest cause of the differences inside two structures, if all of them are known.
    pub(super) fn of_parts(&self, values: [Value; 2]) -> Option<Cause> {
        let (mut holders, mut cause) = (vec![values], None);
        for _ in 0..SEARCHED {
            let Some(holder) = holders.pop() else { break };
            let Some(parts) = self.parts(holder) else {
                cause = earliest([cause, Some(self.known.of_objects(holder)?)]);
                continue;
            };
            for part in parts.into_iter().rev() {
                let Some(glimpses) = self.if_different(part) else { continue };
                let known = self.known.of_contents(holder, glimpses);
                let known = known.or_else(|| self.known.of_values(glimpses));
                let is_atom = || self.parts(part).is_none();
                match known.or_else(|| self.known.of_objects(holder).filter(|_| is_atom())) {
                    None => holders.push(part),
                    known => cause = earliest([cause, known]),
                }
            }
        }
        cause
    }

    /// The parts of two structures of one shape, side by side.
    fn parts(&self, values: [Value; 2]) -> Option<Vec<[Value; 2]>> {
        let [ours, theirs] = [0, 1].map(|side| {
            let (heap, value) = (&self.runners[side].watch.runtime().heap, values[side]);
            match value.kind()? {
                Kind::Pair => heap.as_pair(value).map(|(car, cdr)| vec![car, cdr]),
                Kind::Vector | Kind::Values | Kind::Record => {
                    Some(heap.fields(value).iter().copied().take(SEARCHED).collect())
                }
                _ => None,
            }
        });
        let (ours, theirs) = (ours?, theirs?);
        let is_one_shape = values[0].kind() == values[1].kind() && ours.len() == theirs.len();
        is_one_shape.then(|| ours.into_iter().zip(theirs).map(Into::into).collect())
    }

    /// Why the runs are at different events, or have failed differently.
    pub(super) fn why_apart(&mut self) -> Cause {
        let nearby = self.runners.each_ref().map(|runner| self.known.of_text(runner.span()));
        let known = earliest(nearby).or_else(|| self.known.latest.clone());
        known.unwrap_or_else(|| self.part(Sort::Path))
    }

    /// Notes that the heads have different values because of `cause`.
    pub(super) fn blame(&mut self, values: [Glimpse; 2], cause: &Cause) {
        self.known.note_values(values, cause);
        self.known.note_text(self.runners[0].span(), cause);
    }
}
