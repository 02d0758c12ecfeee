//! The runs of all the dialects, lined up so that each frame shows one event of the program.
//!
//! ```text
//! lisp1   look up funcall   look up f   call f   look up n   return
//! lisp2                     look up f   call f   look up n   return
//! ```
//!
//! Lining up is a diff of the events, one top-level form at a time.

use std::ops::Range;

use similar::{Algorithm, capture_diff_slices};

use super::cue::{Cue, cues, is_marked};
use super::lane::{Lane, Stretch};
use super::reel::{Key, Reel};
use super::{Deed, Difference, Step};
use crate::{Comparison, Options, Program};

/// The most frames that a film has.
const FRAMES: usize = 1000;

pub(crate) struct Film {
    /// One for each dialect.
    pub lanes: Vec<Lane>,
    pub frames: Vec<Frame>,
    /// Whether some of the run is left out before the first frame, and after the last.
    pub is_cut: [bool; 2],
}

/// One position of the stepper.
#[derive(Clone, PartialEq)]
pub(crate) struct Frame {
    /// The index of the row whose form is running.
    pub row: usize,
    /// The latest step of each lane, unless it has taken none in this form.
    pub steps: Vec<Option<usize>>,
}

/// The steps that are taken together, each with its lane.
type Beat = Vec<(usize, usize)>;

impl Film {
    /// Records the runs around the first of `differences` that has a cause, or from their start.
    pub(super) fn new(
        program: &Program,
        comparison: &Comparison,
        differences: &[Difference],
        options: &Options,
    ) -> Film {
        let first = differences.iter().find_map(|it| Some((it.pair, it.divergence.as_ref()?)));
        let cues = match first {
            Some(first) => cues(program, comparison, first, options),
            None => vec![Cue::default(); comparison.dialects.len()],
        };
        let row = first.map_or(0, |(_, divergence)| divergence.row);
        let mut reach = FRAMES as u64;
        let (opening, lanes) = loop {
            let opening = opening_row(&cues, row, reach);
            let record = |(dialect, cue): (_, &Cue)| {
                let skipped = cue.lead.saturating_sub(reach);
                let lead = (steps_before(cue, opening) - skipped) as usize;
                let length = lead + FRAMES.saturating_sub(lead).max(FRAMES / 2);
                let reel = Reel::new(dialect, program, options);
                let stretch = Stretch { row: opening, skipped, length };
                let lane = Lane::record(reel, &comparison.rows, &stretch, options);
                (reach == 0 || !lane.is_cut || lane.steps.len() > lead).then_some(lane)
            };
            // Large environments may use up a lane's room before it gets to its cue.
            match comparison.dialects.iter().zip(&cues).map(record).collect() {
                Some(lanes) => break (opening, lanes),
                None => reach /= 32,
            }
        };
        let skipped = |cue: &Cue| cue.lead.saturating_sub(reach);
        let is_late_start = opening > 0 || cues.iter().any(|cue| skipped(cue) > 0);
        let mut film = Film { lanes, frames: Vec::new(), is_cut: [is_late_start, false] };
        let leads: Vec<usize> = cues.iter().map(|cue| (cue.lead - skipped(cue)) as usize).collect();
        let mut centre = 0;
        for index in opening..comparison.rows.len() {
            let pins = (first.is_some() && index == row).then_some(&leads[..]);
            centre = film.add_row(index, pins).unwrap_or(centre);
            if film.is_cut[1] {
                break;
            }
        }
        film.trim(centre);
        film
    }

    /// Adds the frames of one form. If each lane has so many `leads` before a common frame, gives it.
    fn add_row(&mut self, row: usize, leads: Option<&[usize]>) -> Option<usize> {
        let spans: Vec<Range<usize>> = self.lanes.iter().map(|lane| steps_of(lane, row)).collect();
        let (mut beats, mut pinned) = (Vec::new(), None);
        let mut rests = spans.clone();
        if let Some(leads) = leads {
            let pin = |(span, lead): (&Range<usize>, &usize)| {
                (span.start + lead).min(span.end.saturating_sub(1)).max(span.start)
            };
            let pins: Vec<usize> = spans.iter().zip(leads).map(pin).collect();
            // Backwards, since the lanes may have been cut at different turns of a loop.
            beats = self.align(spans.iter().zip(&pins).map(|(it, &pin)| (it.start..pin).rev()));
            beats.reverse();
            pinned = Some(self.frames.len() + beats.len());
            beats.push(rests.iter_mut().zip(pins).enumerate().filter_map(take_pin).collect());
        }
        beats.extend(self.align(rests.into_iter()));
        let mut frame = Frame { row, steps: vec![None; self.lanes.len()] };
        for beat in beats {
            beat.into_iter().for_each(|(lane, step)| frame.steps[lane] = Some(step));
            self.frames.push(frame.clone());
            let mut lanes = self.lanes.iter().zip(&frame.steps);
            let has_run_out =
                lanes.any(|(lane, step)| step.is_some_and(|it| lane.breaks_off_at(it)));
            if has_run_out && pinned.is_none_or(|pinned| pinned < self.frames.len()) {
                self.is_cut[1] = true;
                return pinned;
            }
        }
        // The dialects give their results together.
        frame.steps = spans.iter().map(|span| span.clone().last()).collect();
        self.is_cut[1] = frame.steps.contains(&None);
        if !self.is_cut[1] && self.frames.last() != Some(&frame) {
            self.frames.push(frame);
        }
        pinned
    }

    /// Lines up some steps of each lane, bar those that give a result. Unlike steps share a beat
    /// where the lanes have gone separate ways.
    fn align(&self, lanes: impl Iterator<Item = impl Iterator<Item = usize>>) -> Vec<Beat> {
        let (mut keys, mut beats): (Vec<Option<Key>>, Vec<Beat>) = Default::default();
        for (lane, steps) in lanes.enumerate() {
            let all = &self.lanes[lane].steps;
            let shown = steps.filter(|&step| !all[step].is_plumbing());
            let (steps, ends): (Vec<usize>, Vec<usize>) =
                shown.partition(|&step| all[step].moment().is_some());
            let ours: Vec<Option<Key>> = steps.iter().map(|&step| all[step].key).collect();
            let mut merged = Vec::new();
            for change in capture_diff_slices(Algorithm::Myers, &keys, &ours) {
                let (mut old, mut new) = (change.old_range(), change.new_range());
                for _ in 0..old.len().max(new.len()) {
                    let (old, new) = (old.next(), new.next());
                    let key = old.map(|old| keys[old]).or(new.map(|new| ours[new])).flatten();
                    let mut beat = old.map_or(Vec::new(), |old| std::mem::take(&mut beats[old]));
                    beat.extend(new.map(|new| (lane, steps[new])));
                    merged.push((key, beat));
                }
            }
            // A failure comes at once, where a result waits for those of the others.
            if let [end] = ends[..]
                && matches!(all[end].deed, Deed::End { has_failed: true, .. })
            {
                let is_ours = |(_, beat): &(_, Beat)| beat.iter().any(|step| step.0 == lane);
                let next = merged.iter().rposition(is_ours).map_or(0, |last| last + 1);
                merged.resize(merged.len().max(next + 1), Default::default());
                merged[next].1.push((lane, end));
            }
            (keys, beats) = merged.into_iter().unzip();
        }
        beats
    }

    /// Keeps as many frames as there is room for, around the one at `centre`.
    fn trim(&mut self, centre: usize) {
        let start = centre.saturating_sub(FRAMES / 2).min(self.frames.len().saturating_sub(FRAMES));
        self.frames.drain(..start);
        self.is_cut[0] |= start > 0;
        self.is_cut[1] |= self.frames.len() > FRAMES;
        self.frames.truncate(FRAMES);
    }

    /// The frame at which the runs of `difference` part, if the film has it.
    pub fn parting(&self, difference: &Difference) -> Option<usize> {
        let divergence = difference.divergence.as_ref();
        let row = divergence.map_or(difference.row, |divergence| divergence.row);
        let first = |lane: usize, row: usize, is_wanted: &dyn Fn(&Step) -> bool| {
            self.frames.iter().position(|frame| {
                let step = frame.steps[lane].filter(|_| frame.row == row);
                step.is_some_and(|step| is_wanted(&self.lanes[lane].steps[step]))
            })
        };
        let sides = divergence.into_iter().flat_map(|it| it.sides.iter().zip(difference.pair));
        let known: Vec<_> = sides.filter_map(|(side, lane)| Some((side.step?, lane))).collect();
        if !known.is_empty() {
            let frames = known.into_iter().map(|(number, lane)| {
                first(lane, row, &|step| step.moment().is_some_and(|it| it.step_in_form == number))
            });
            return frames.flatten().max();
        }
        let is_at_mark =
            |step: &Step| divergence.zip(step.place()).is_some_and(|(it, at)| is_marked(it, at));
        let in_either = |row, is_wanted: &dyn Fn(&Step) -> bool| {
            difference.pair.iter().filter_map(|&lane| first(lane, row, is_wanted)).min()
        };
        let rows = self.frames.first()?.row..=row;
        let marked = rows.rev().find_map(|row| in_either(row, &is_at_mark));
        marked.or_else(|| in_either(row, &|step| step.moment().is_none()))
    }
}

/// Moves a lane's `rest` past its pinned step, and gives that step if the lane has it.
fn take_pin((lane, (rest, pin)): (usize, (&mut Range<usize>, usize))) -> Option<(usize, usize)> {
    rest.start = pin;
    Some((lane, rest.next()?))
}

/// The earliest row from which every run gets to its cue, in `row`, within `reach` steps.
fn opening_row(cues: &[Cue], row: usize, reach: u64) -> usize {
    let fits = |&opening: &usize| cues.iter().all(|it| steps_before(it, opening) <= reach);
    (0..row).rev().take_while(fits).last().unwrap_or(row)
}

/// How many steps there are from the start of the row `opening` to the cue. A result is one too.
fn steps_before(cue: &Cue, opening: usize) -> u64 {
    cue.lead + cue.earlier[opening..].iter().map(|events| events + 1).sum::<u64>()
}

fn steps_of(lane: &Lane, row: usize) -> Range<usize> {
    lane.steps.partition_point(|it| it.row < row)..lane.steps.partition_point(|it| it.row <= row)
}
