//! The environment of one step, as a graph: closures point at the bindings that they captured.

use std::collections::VecDeque;
use std::rc::Rc;

use lisplab_machine::Bound;
use lisplab_runtime::{EventKind, Kind, Origin, Runtime, Value};
use rustc_hash::FxHashSet;

use super::lane::ROOM;
use super::reel::Reel;
use crate::Place;
use crate::render::text::{flattened, shortened};
use crate::watch::{Binding, Variable, Watch};

/// The most boxes in a structure, slots in a box, and bindings of one closure.
const WIDTH: usize = 8;
/// The most bindings that are drawn only because closures keep them.
const KEPT: usize = 16;
/// How many parts of a list or a vector are searched for closures.
const PARTS: usize = 16;
/// About how many bytes the sketches of one dialect may take.
const ALBUM: usize = 1 << 20;

/// An environment as its strategy holds it, and what else a program can reach.
#[derive(Default, PartialEq, Eq, Hash)]
pub(crate) struct Sketch {
    pub structures: Vec<Structure>,
    /// The globals of the program that it has used lately.
    pub globals: Vec<Rc<Slot>>,
    /// The closure that the step calls or gives, which may be in no variable.
    pub in_hand: Option<Rc<Slot>>,
    /// The bindings that closures have captured, and that are in none of the structures.
    pub kept: Vec<Rc<Slot>>,
}

/// A list, a chain of frames, a set of cells or a stack.
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Structure {
    pub label: String,
    /// The slots of each box, and whether the box has more.
    pub boxes: Vec<(Vec<Rc<Slot>>, bool)>,
    /// Whether each box points to the next.
    pub is_linked: bool,
    /// Whether there are more boxes.
    pub is_cut: bool,
}

/// A name and what is held for it.
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Slot {
    /// What tells its binding from every other of the run.
    pub identity: String,
    pub name: String,
    pub value: String,
    /// For each closure in the value, the identities of what it captured, the newest first.
    pub captures: Vec<Vec<String>>,
}

pub(super) fn identity(variable: &Variable) -> String {
    match variable.binding {
        Binding::Local { serial: 0, .. } => {
            format!(
                "unwatched {} {}",
                variable.label,
                variable.value.as_deref().unwrap_or_default()
            )
        }
        Binding::Local { serial, .. } => serial.to_string(),
        Binding::Unbound => "unbound".to_owned(),
        _ => format!("global {}", variable.label),
    }
}

/// The sketches of one run. A step changes little, so they share what they can.
#[derive(Default)]
pub(super) struct Album {
    slots: FxHashSet<Rc<Slot>>,
    sketches: FxHashSet<Rc<Sketch>>,
    bytes: usize,
    /// What the closures of the sketch in the making have captured.
    captured: VecDeque<Bound>,
    drawn: FxHashSet<String>,
}

impl Album {
    pub fn is_full(&self) -> bool {
        self.bytes > ALBUM
    }

    /// The environment of `reel`, which has paused at `event`.
    pub fn sketch(&mut self, reel: &mut Reel, event: Option<&EventKind>) -> Rc<Sketch> {
        self.captured.clear();
        self.drawn.clear();
        let mut sketch = Sketch {
            in_hand: event.and_then(|event| self.in_hand(&mut reel.watch, event)),
            structures: self.structures(&mut reel.watch),
            globals: self.globals(reel),
            kept: Vec::new(),
        };
        while let Some(bound) = self.captured.pop_front().filter(|_| sketch.kept.len() < KEPT) {
            if !self.drawn.contains(&identity(&variable(&mut reel.watch, bound))) {
                sketch.kept.push(self.slot(&mut reel.watch, bound));
            }
        }
        let size = 100 + 4 * self.drawn.len();
        share(&mut self.sketches, sketch, || self.bytes += size)
    }

    fn structures(&mut self, watch: &mut Watch) -> Vec<Structure> {
        let picture = watch.session.interpreter.inspect().map(|(it, rt)| it.picture(rt, WIDTH));
        let mut structures = Vec::new();
        for row in picture.unwrap_or_default().rows {
            let mut boxes = Vec::new();
            for mut group in row.groups.iter().cloned() {
                group.retain(|slot| !watch.runtime().symbols.is_hidden(slot.name.symbol()));
                let slots = group.iter().take(WIDTH).map(|slot| {
                    let bound = Bound::new(&watch.runtime().heap, slot.name, slot.held);
                    self.slot(watch, bound)
                });
                boxes.push((slots.collect::<Vec<_>>(), group.len() > WIDTH));
            }
            boxes.retain(|(slots, _)| !slots.is_empty());
            // A strategy may have a structure for each name, hidden ones too.
            if row.linked || row.groups.is_empty() || !boxes.is_empty() {
                let label = shortened(&row.label, ROOM);
                structures.push(Structure { label, boxes, is_linked: row.linked, is_cut: row.cut });
            }
        }
        structures
    }

    fn globals(&mut self, reel: &mut Reel) -> Vec<Rc<Slot>> {
        let globals = &reel.watch.runtime().globals;
        let mut names = reel.globals.clone();
        names.sort_by_key(|&name| globals.site(name).map(|site| (site.source, site.start)));
        let bound = |name| {
            let origin = globals.site(name).map_or(Origin::BuiltIn, Origin::Global);
            Bound { name, value: globals.get(name), origin }
        };
        let bindings: Vec<Bound> = names.into_iter().map(bound).collect();
        bindings.into_iter().map(|bound| self.slot(&mut reel.watch, bound)).collect()
    }

    fn in_hand(&mut self, watch: &mut Watch, event: &EventKind) -> Option<Rc<Slot>> {
        let (name, value) = match *event {
            EventKind::Call { function, .. } => ("callee", function),
            EventKind::Return { value, .. } => ("result", value),
            EventKind::Primitive { result, .. } => ("result", result?),
            _ => return None,
        };
        let captures = Some(self.captures(watch, value)).filter(|it| !it.is_empty())?;
        let (identity, name) = ("in hand".to_owned(), name.to_owned());
        Some(self.keep(Slot { identity, name, value: written(watch, value), captures }))
    }

    fn slot(&mut self, watch: &mut Watch, bound: Bound) -> Rc<Slot> {
        let variable = variable(watch, bound);
        let (value, captures) = match bound.value {
            Some(value) => (written(watch, value), self.captures(watch, value)),
            None if bound.origin == Origin::Unbound => ("—".to_owned(), Vec::new()),
            None => ("?".to_owned(), Vec::new()),
        };
        let name = shortened(&variable.label, ROOM);
        self.keep(Slot { identity: identity(&variable), name, value, captures })
    }

    fn keep(&mut self, slot: Slot) -> Rc<Slot> {
        self.drawn.insert(slot.identity.clone());
        let texts = slot.captures.iter().flatten().chain([&slot.identity, &slot.name, &slot.value]);
        let size: usize = texts.map(|text| text.len() + 8).sum();
        share(&mut self.slots, slot, || self.bytes += size)
    }

    fn captures(&mut self, watch: &mut Watch, value: Value) -> Vec<Vec<String>> {
        let mut captures = Vec::new();
        for closure in closures_in(watch.runtime(), value) {
            let inspected = watch.session.interpreter.inspect();
            let mut bindings =
                inspected.and_then(|(it, rt)| it.captured(rt, closure)).unwrap_or_default();
            bindings.sort_by_key(|bound| match bound.origin {
                Origin::Local { serial, .. } => usize::MAX - serial,
                _ => usize::MAX,
            });
            bindings.truncate(WIDTH);
            let identities: Vec<String> =
                bindings.iter().map(|&bound| identity(&variable(watch, bound))).collect();
            if !identities.is_empty() && !captures.contains(&identities) {
                captures.push(identities);
                self.captured.extend(bindings);
            }
        }
        captures
    }
}

/// The member of `set` that equals `item`, which is added if it is new.
fn share<T: Eq + std::hash::Hash>(
    set: &mut FxHashSet<Rc<T>>,
    item: T,
    on_new: impl FnOnce(),
) -> Rc<T> {
    set.get(&item).cloned().unwrap_or_else(|| {
        on_new();
        let item = Rc::new(item);
        set.insert(item.clone());
        item
    })
}

fn variable(watch: &mut Watch, bound: Bound) -> Variable {
    watch.variable(bound.name, bound.value, bound.origin, ROOM)
}

/// A value as a box shows it. A function is told by its parameters.
fn written(watch: &Watch, value: Value) -> String {
    let rt = watch.runtime();
    match rt.signature(value).and_then(|signature| watch.place(signature.span)) {
        Some(place) => format!("λ {}", parameters(&place)),
        None => rt.show_within(value, ROOM),
    }
}

/// The parameter list at `place`, without the name that `define` puts in front of it.
fn parameters(place: &Place) -> String {
    let text = flattened(place.text(), ROOM);
    let before = place.source.text()[..place.range.start].trim_end();
    if !before.ends_with("(define") && !before.ends_with("(def") {
        return text;
    }
    format!("({}", text.split_once(' ').map_or(")", |(_, rest)| rest))
}

/// The closures among the first few parts of `value`, itself included.
fn closures_in(rt: &Runtime, value: Value) -> Vec<Value> {
    let mut parts = vec![value];
    for index in 0..PARTS {
        let Some(&part) = parts.get(index) else { break };
        if let Some((car, cdr)) = rt.heap.as_pair(part) {
            parts.extend([car, cdr]);
        } else if part.is(Kind::Vector) || part.is(Kind::Record) {
            parts.extend(rt.heap.fields(part).iter().take(PARTS));
        }
    }
    parts.into_iter().take(PARTS).filter(|part| part.is(Kind::Closure)).collect()
}
