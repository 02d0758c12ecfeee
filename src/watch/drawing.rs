//! The environment of a paused run, as its strategy holds it, in data that outlives the run.

use lisplab_machine::Bound;
use lisplab_runtime::Name;

use super::{Variable, Watch};

/// An environment as its strategy holds it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Drawing {
    pub structures: Vec<Structure>,
}

/// A list, a chain of frames, a set of cells or a stack.
#[derive(Clone, Debug)]
pub(crate) struct Structure {
    /// What the strategy calls it.
    pub label: String,
    /// Its boxes, the one that is met first in front. Each has the slots that were made together.
    pub boxes: Vec<Vec<Slot>>,
    /// Whether each box points to the next, as opposed to standing beside it.
    pub is_linked: bool,
    /// Whether there are more boxes than these.
    pub is_cut: bool,
}

/// A name and what is held for it. Its binding is unbound for "there was no binding before".
#[derive(Clone, Debug)]
pub(crate) struct Slot {
    pub variable: Variable,
    /// The local bindings that its value captured, if that is a closure which captured any.
    pub captured: Vec<Variable>,
}

impl Drawing {
    /// About how many bytes it takes.
    pub fn size(&self) -> usize {
        let slots = self.structures.iter().flat_map(|structure| &structure.boxes).flatten();
        slots.map(|slot| (1 + slot.captured.len()) * 2 * size_of::<Variable>()).sum()
    }
}

impl Watch {
    /// The local environment, with at most `limit` boxes in a structure and `room` characters in a
    /// value. The variables that built-in forms hide from the program are left out.
    pub fn drawing(&mut self, limit: usize, room: usize) -> Drawing {
        let Some((environment, rt)) = self.session.interpreter.inspect() else {
            return Drawing::default();
        };
        let mut structures = Vec::new();
        for row in environment.picture(rt, limit).rows {
            let mut boxes = Vec::new();
            for group in &row.groups {
                let rt = self.runtime();
                let shown = group.iter().filter(|slot| !rt.symbols.is_hidden(slot.name.symbol()));
                let bound: Vec<_> =
                    shown.map(|it| Bound::new(&rt.heap, it.name, it.held)).collect();
                if !bound.is_empty() {
                    boxes.push(bound.into_iter().map(|it| self.slot(it, limit, room)).collect());
                }
            }
            // A strategy may have a structure for each name, hidden ones too.
            if row.linked || row.groups.is_empty() || !boxes.is_empty() {
                let (label, is_linked, is_cut) = (row.label, row.linked, row.cut);
                structures.push(Structure { label, boxes, is_linked, is_cut });
            }
        }
        let specials = self.runtime().globals.specials_in_force();
        if !specials.is_empty() {
            let cells = specials.iter().take(limit).map(|&name| vec![self.global(name, room)]);
            let (label, is_cut) = ("special cells".to_owned(), specials.len() > limit);
            structures.push(Structure { label, boxes: cells.collect(), is_linked: false, is_cut });
        }
        Drawing { structures }
    }

    /// The local bindings that are not shadowed.
    pub fn visible(&mut self, room: usize) -> Vec<Slot> {
        let inspected = self.session.interpreter.inspect();
        let visible = inspected.map(|(environment, rt)| environment.visible(rt));
        visible.into_iter().flatten().map(|bound| self.slot(bound, usize::MAX, room)).collect()
    }

    /// The globals that the program has defined, in the order of their definitions.
    pub fn globals(&mut self, room: usize) -> Vec<Slot> {
        let rt = self.runtime();
        let defined = rt.globals.names().filter(|&name| self.session.has_defined(name));
        let mut names: Vec<(Name, _)> =
            defined.filter_map(|name| Some((name, rt.globals.site(name)?))).collect();
        names.sort_by_key(|(_, site)| (site.source, site.start));
        names.into_iter().map(|(name, _)| self.global(name, room)).collect()
    }

    fn global(&mut self, name: Name, room: usize) -> Slot {
        let globals = &self.runtime().globals;
        let bound = Bound { name, value: globals.get(name), origin: globals.origin(name) };
        self.slot(bound, usize::MAX, room)
    }

    fn slot(&mut self, bound: Bound, limit: usize, room: usize) -> Slot {
        let captured = bound.value.and_then(|value| {
            let (environment, rt) = self.session.interpreter.inspect()?;
            environment.captured(rt, value)
        });
        let mut variable = |it: Bound| self.variable(it.name, it.value, it.origin, room);
        Slot {
            variable: variable(bound),
            captured: captured.into_iter().flatten().take(limit).map(variable).collect(),
        }
    }
}
