//! Rack binding: every symbol owns a stack of values.
//!
//! ```text
//! x: [1, 7]   <- top is the current value
//! y: [2]
//! ```
//!
//! Look-up reads the top, in constant time. A call pushes and its return pops.
//! Entering a closure has to rebuild the stacks, which `deep` does for free.

use lisplab_machine::{Binding, Cells, Picture, Rib, Route, Row, Slot};
use lisplab_runtime::{Name, Runtime, Trace, Tracer, Value};

/// Stacks of values, and the chain of which names to pop.
pub struct Rack {
    racks: Cells<Vec<Value>>,
    /// While a rib is in force its values are on the racks; otherwise, in its slots.
    newest: Rib,
    route: Route,
}

impl Binding for Rack {
    fn new(_rt: &mut Runtime) -> Rack {
        Rack { racks: Cells::new(Vec::new()), newest: Rib::NONE, route: Route::default() }
    }

    #[inline]
    fn current(&self) -> Value {
        self.newest.0
    }

    #[inline]
    fn lookup<'a>(&'a mut self, rt: &'a mut Runtime, name: Name) -> Option<&'a mut Value> {
        rt.costs.probes += 1;
        self.racks.of(name).last_mut()
    }

    #[inline]
    fn extend(&mut self, rt: &mut Runtime, names: &[Name], values: &[Value]) {
        let push = |name, value| {
            self.racks.of(name).push(value);
            Value::UNBOUND
        };
        self.newest = self.newest.child(&mut rt.heap, names, values, push);
        rt.costs.saves += names.len() as u64;
        rt.costs.bind(names.len(), self.newest.size(&rt.heap));
    }

    #[inline]
    fn switch(&mut self, rt: &mut Runtime, environment: Value) {
        self.route.ascend(&mut rt.heap, self.newest, Rib(environment), |heap, rib| {
            for (name, slot) in rib.slots(heap) {
                *slot = self.racks.of(name).pop().expect("the rib pushed a value");
                rt.costs.restores += 1;
            }
        });
        while let Some(rib) = self.route.descend() {
            for (name, slot) in rib.slots(&mut rt.heap) {
                self.racks.of(name).push(std::mem::replace(slot, Value::UNBOUND));
                rt.costs.saves += 1;
            }
        }
        self.newest = Rib(environment);
    }

    fn picture(&self, rt: &Runtime, limit: usize) -> Picture {
        let racks = self.racks.occupied().take(limit).map(|(name, rack)| {
            let from_the_top = rack.iter().rev().map(|&held| vec![Slot { name, held }]);
            Row::shelf(&format!("rack {}", rt.spelling(name)), from_the_top, limit)
        });
        Picture { rows: racks.collect() }
    }
}

impl Trace for Rack {
    fn trace(&self, tracer: &mut Tracer) {
        self.racks.occupied().for_each(|(_, rack)| tracer.visit_all(rack));
        tracer.visit(self.newest.0);
    }

    fn bytes_held(&self) -> usize {
        self.racks.occupied().map(|(_, rack)| size_of_val(&rack[..])).sum()
    }
}
