//! The film as JSON, for the script of the stepper.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::differences::headline;
use super::listing::{Listing, marks_of};
use super::{HUES, line_of};
use crate::render::compare::Answer;
use crate::render::text::{one_line, shortened, tamed};
use crate::report::{Deed, Report, Sketch, Slot, Step, Structure};
use crate::watch::Action;
use crate::{Axis, Comparison};

/// How many dialects are shown until the reader chooses.
const PANES: usize = 5;
/// How many characters of what a step does are shown.
const ROOM: usize = 160;

/// The text of a script element. It has no `<`, so nothing in it can end the element.
pub(super) fn json(report: &Report, listing: &Listing) -> String {
    let Report { comparison, film, differences, .. } = report;
    let mut writer =
        Writer { comparison, listing, slots: Pool::default(), sketches: Pool::default() };
    let shown = shown_first(report);
    let lanes = film.lanes.iter().zip(&comparison.dialects).enumerate();
    let lanes = lanes.map(|(index, (lane, dialect))| {
        let used = film.frames.iter().filter_map(|frame| frame.steps[index]);
        let (first, last) = (used.clone().min().unwrap_or(0), used.max());
        let steps = lane.steps[first..last.map_or(0, |last| last + 1)].iter();
        json!({
            "name": dialect.name(),
            "hue": index % HUES,
            "about": format!(
                "{} scope, {}",
                dialect.get(Axis::Scope).name,
                dialect.watchable().get(Axis::Binding).name,
            ),
            "shown": shown.contains(&index),
            "first": first,
            "steps": steps.map(|step| writer.step(step, index)).collect::<Vec<_>>(),
        })
    });
    let lanes: Vec<Value> = lanes.collect();
    let frames = film.frames.iter().map(|frame| json!({"form": frame.row, "steps": frame.steps}));
    let forms = film.frames.chunk_by(|a, b| a.row == b.row).map(|frames| {
        let row = &comparison.rows[frames[0].row];
        let (line, at) = (line_of(comparison, &row.form), listing.locate(&row.form));
        (frames[0].row.to_string(), json!({"line": line, "at": at, "agrees": row.agrees()}))
    });
    let partings = differences.iter().filter_map(|it| {
        let rule = it.divergence.as_ref().map(|divergence| shortened(&divergence.rule, 4 * ROOM));
        let frame = film.parting(it)?;
        Some(json!({"frame": frame, "pair": it.pair, "summary": headline(it), "rule": rule}))
    });
    let data = json!({
        "lanes": lanes,
        "frames": frames.collect::<Vec<_>>(),
        "forms": forms.collect::<serde_json::Map<_, _>>(),
        "partings": partings.collect::<Vec<_>>(),
        "slots": writer.slots.written,
        "sketches": writer.sketches.written,
    });
    data.to_string().replace('<', "\\u003c")
}

/// The two dialects that part first, then one of each other behaviour, then any.
fn shown_first(report: &Report) -> Vec<usize> {
    let pair = report.differences.first().map(|difference| difference.pair);
    let leaders = report.comparison.groups().into_iter().map(|group| group[0]);
    let mut shown = Vec::new();
    for dialect in pair.into_iter().flatten().chain(leaders).chain(0..report.film.lanes.len()) {
        if shown.len() < PANES && !shown.contains(&dialect) {
            shown.push(dialect);
        }
    }
    shown
}

/// Things that steps share, each written once and then known by its index.
struct Pool<T> {
    indices: FxHashMap<Rc<T>, usize>,
    written: Vec<Value>,
}

impl<T> Default for Pool<T> {
    fn default() -> Pool<T> {
        Pool { indices: FxHashMap::default(), written: Vec::new() }
    }
}

impl<T: Eq + std::hash::Hash> Pool<T> {
    fn index(&mut self, item: &Rc<T>, write: impl FnOnce() -> Value) -> usize {
        *self.indices.entry(item.clone()).or_insert_with(|| {
            self.written.push(write());
            self.written.len() - 1
        })
    }
}

struct Writer<'a> {
    comparison: &'a Comparison,
    listing: &'a Listing<'a>,
    slots: Pool<Slot>,
    sketches: Pool<Sketch>,
}

impl Writer<'_> {
    fn step(&mut self, step: &Step, dialect: usize) -> Value {
        let [at, bound] = marks_of(step).map(|place| self.listing.locate(place?));
        let sketch = self.sketches.index(&step.sketch, || sketch(&step.sketch, &mut self.slots));
        let mut written = match &step.deed {
            Deed::Event(moment) => {
                let sentence = moment.to_string();
                let binding = moment.variable().map(|variable| variable.binding.to_string());
                let says =
                    binding.as_ref().and_then(|it| sentence.strip_suffix(&format!(" ({it})")));
                let prints = match &moment.action {
                    Action::Output(text) => Some(tamed(text)),
                    _ => None,
                };
                json!({
                    "says": shortened(says.unwrap_or(&sentence), ROOM),
                    "binding": says.and(binding),
                    "depth": moment.depth,
                    "prints": prints,
                    "focus": step.focus,
                    "bound": bound,
                })
            }
            Deed::End { .. } => self.ending(step.row, dialect),
        };
        (written["at"], written["sketch"]) = (json!(at), json!(sketch));
        written.as_object_mut().into_iter().for_each(|it| it.retain(|_, field| !field.is_null()));
        written
    }

    fn ending(&self, row: usize, dialect: usize) -> Value {
        let row = &self.comparison.rows[row];
        let outcome = &row.outcomes[dialect];
        if let Some(error) = outcome.error() {
            let says = format!("error: {}", shortened(&error.message, ROOM));
            return json!({"says": says, "end": "failure"});
        }
        let lines = Answer::new(row, dialect, ROOM).lines.into_iter().map(|(_, line)| line);
        let says = match outcome.is_quiet_definition() {
            true => "defined".to_owned(),
            false => lines.collect::<Vec<_>>().join(", then "),
        };
        json!({"says": says, "end": "result"})
    }
}

fn sketch(sketch: &Sketch, pool: &mut Pool<Slot>) -> Value {
    let mut indices = |slots: &[Rc<Slot>]| -> Vec<usize> {
        slots.iter().map(|it| pool.index(it, || slot(it))).collect()
    };
    let structure = |Structure { label, boxes, is_linked, is_cut }: &Structure| {
        let boxes = boxes.iter().map(|(slots, is_cut)| json!([indices(slots), is_cut]));
        json!({"label": label, "boxes": boxes.collect::<Vec<_>>(), "linked": is_linked, "cut": is_cut})
    };
    let structures: Vec<Value> = sketch.structures.iter().map(structure).collect();
    json!({
        "structures": structures,
        "globals": indices(&sketch.globals),
        "inHand": indices(sketch.in_hand.as_slice()),
        "kept": indices(&sketch.kept),
    })
}

fn slot(Slot { identity, name, value, captures }: &Slot) -> Value {
    json!({"id": identity, "name": name, "value": one_line(value), "captures": captures})
}
