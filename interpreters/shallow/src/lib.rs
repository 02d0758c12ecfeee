//! Shallow binding: every symbol owns one value cell.
//!
//! ```text
//! x: 7    y: 2                <- the cells hold the current values
//! saved: [x: 1] ─▶ [x: —, y: —]
//! ```
//!
//! Look-up reads the cell, in constant time. A call saves the old contents and its return restores
//! them. Entering a closure has to undo and redo bindings, which `deep` does for free.

use lisplab_machine::{Binding, Cells, Picture, Rib, Route, Row};
use lisplab_runtime::{Heap, Name, Runtime, Trace, Tracer, Value};

/// Value cells, and the chain of what they held before.
pub struct Shallow {
    cells: Cells<Value>,
    /// While a rib is in force its slots hold what it has saved; otherwise, its own values.
    newest: Rib,
    route: Route,
}

/// Takes a rib's bindings into or out of force, and counts them.
#[inline(always)]
fn exchange(cells: &mut Cells<Value>, heap: &mut Heap, rib: Rib) -> u64 {
    let slots = rib.slots(heap);
    let count = slots.len();
    slots.for_each(|(name, slot)| std::mem::swap(cells.of(name), slot));
    count as u64
}

impl Binding for Shallow {
    fn new(_rt: &mut Runtime) -> Shallow {
        Shallow { cells: Cells::new(Value::UNBOUND), newest: Rib::NONE, route: Route::default() }
    }

    #[inline]
    fn current(&self) -> Value {
        self.newest.0
    }

    #[inline]
    fn lookup<'a>(&'a mut self, rt: &'a mut Runtime, name: Name) -> Option<&'a mut Value> {
        rt.costs.probes += 1;
        self.cells.find(name)
    }

    #[inline(always)]
    fn extend(&mut self, rt: &mut Runtime, names: &[Name], values: &[Value]) {
        let save = |name, value| std::mem::replace(self.cells.of(name), value);
        self.newest = self.newest.child(&mut rt.heap, names, values, save);
        rt.costs.saves += names.len() as u64;
        rt.costs.bind(names.len(), self.newest.size(&rt.heap));
    }

    #[inline]
    fn switch(&mut self, rt: &mut Runtime, environment: Value) {
        self.route.ascend(&mut rt.heap, self.newest, Rib(environment), |heap, rib| {
            rt.costs.restores += exchange(&mut self.cells, heap, rib);
        });
        while let Some(rib) = self.route.descend() {
            rt.costs.saves += exchange(&mut self.cells, &mut rt.heap, rib);
        }
        self.newest = Rib(environment);
    }

    fn picture(&self, rt: &Runtime, limit: usize) -> Picture {
        let saved = Row::chain("saved", self.newest.groups(&rt.heap), limit);
        Picture { rows: vec![Row::cells(&self.cells, limit), saved] }
    }
}

impl Trace for Shallow {
    fn trace(&self, tracer: &mut Tracer) {
        self.cells.occupied().for_each(|(_, &value)| tracer.visit(value));
        tracer.visit(self.newest.0);
    }
}
