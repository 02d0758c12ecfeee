//! Finding the moment of a difference in each dialect's run.
//!
//! An explanation knows that moment in two runs at most. The others are searched for the same
//! event of the program: the thousandth look-up of this `n`, say.

use rustc_hash::FxHashMap;

use super::reel::{Key, Reel};
use crate::{Comparison, Divergence, Options, Place, Program};

/// How many events are searched for one that may never come.
const PATIENCE: u64 = 1_000_000;

/// Where one run stands when the runs part.
#[derive(Clone, Default)]
pub(super) struct Cue {
    /// How many events each of the earlier forms has.
    pub earlier: Vec<u64>,
    /// How many events of the form itself come first.
    pub lead: u64,
}

/// An event, told in a way that holds for any dialect.
struct Landmark {
    key: Key,
    /// How many like it its form has had, itself included.
    occurrence: u64,
    lead: u64,
}

/// The cue of each dialect for `divergence`, which is between the dialects of `pair`.
pub(super) fn cues(
    program: &Program,
    comparison: &Comparison,
    (pair, divergence): ([usize; 2], &Divergence),
    options: &Options,
) -> Vec<Cue> {
    let side_of = |dialect| pair.iter().position(|&each| each == dialect);
    let step_of = |dialect| divergence.sides[side_of(dialect)?].step;
    let row = &comparison.rows[divergence.row];
    let mut cues = vec![Cue::default(); comparison.dialects.len()];
    let mut order: Vec<usize> = (0..cues.len()).collect();
    order.sort_by_key(|&dialect| step_of(dialect).is_none());
    let mut landmark = None;
    for dialect in order {
        let mut reel = Reel::new(&comparison.dialects[dialect], program, options);
        let earlier = reel.wind(&comparison.rows[..divergence.row]);
        reel.start(row);
        let lead = match (step_of(dialect), &landmark) {
            (Some(step), None) => {
                landmark = survey(&mut reel, step);
                step - 1
            }
            (Some(step), Some(_)) => step - 1,
            (None, Some(landmark)) => search(&mut reel, landmark),
            (None, None) => approach(&mut reel, divergence),
        };
        cues[dialect] = Cue { earlier, lead };
    }
    cues
}

/// The event numbered `step`, as a landmark.
fn survey(reel: &mut Reel, step: u64) -> Option<Landmark> {
    let mut counts: FxHashMap<Key, u64> = FxHashMap::default();
    loop {
        let event = reel.advance()?;
        let key = reel.key(&event);
        let occurrence = *counts.entry(key).and_modify(|count| *count += 1).or_insert(1);
        if reel.watch.step_in_form >= step {
            return Some(Landmark { key, occurrence, lead: step - 1 });
        }
    }
}

/// How many events come before `landmark`, or else before the run fails.
fn search(reel: &mut Reel, landmark: &Landmark) -> u64 {
    let mut occurrence = 0;
    for lead in 0..2 * landmark.lead + PATIENCE {
        let Some(event) = reel.advance() else {
            let has_failed = reel.outcome.as_ref().is_some_and(|it| it.error().is_some());
            return if has_failed { lead } else { lead.min(landmark.lead) };
        };
        occurrence += u64::from(reel.key(&event) == landmark.key);
        if occurrence == landmark.occurrence {
            return lead;
        }
    }
    landmark.lead
}

/// With no event to go by: how many come before one at a marked place, or else before the end.
fn approach(reel: &mut Reel, divergence: &Divergence) -> u64 {
    let arrival = (0..PATIENCE).find(|_| {
        reel.advance().is_none_or(|event| {
            reel.watch.place(event.span).is_some_and(|place| is_marked(divergence, &place))
        })
    });
    arrival.unwrap_or(0)
}

/// Whether `place` is within one that the explanation points at.
pub(super) fn is_marked(divergence: &Divergence, place: &Place) -> bool {
    divergence
        .sides
        .iter()
        .flat_map(|side| &side.mark)
        .any(|(mark, _)| mark.is_beside(place) && mark.range.contains(&place.range.start))
}
