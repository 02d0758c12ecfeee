//! Deep binding: the environment is an association list.
//!
//! ```text
//! (x . 7) ─▶ (y . 2) ─▶ (x . 1)      <- the first match is the current value
//! ```
//!
//! Look-up walks the list, so it costs as much as the binding is old. A call adds links in front,
//! and a return or entering a closure only changes which link is first.

use lisplab_machine::{Binding, Picture, Row, Slot};
use lisplab_runtime::{Heap, Kind, Name, Runtime, Trace, Tracer, Value};

/// An association list, newest binding first.
pub struct Deep {
    /// The empty list, or a link `[name, value, next link, length]`.
    first: Value,
}

const VALUE: usize = 1;
const LENGTH: usize = 3;

impl Deep {
    #[inline(always)]
    fn links(&self, heap: &Heap) -> impl Iterator<Item = (Value, Slot)> {
        let mut next = self.first;
        std::iter::from_fn(move || {
            let link = Some(next).filter(|&link| link != Value::NIL)?;
            let [name, held, rest] = heap.unpack(link);
            next = rest;
            Some((link, Slot { name: Name::from_value(name), held }))
        })
    }
}

impl Binding for Deep {
    fn new(_rt: &mut Runtime) -> Deep {
        Deep { first: Value::NIL }
    }

    #[inline]
    fn current(&self) -> Value {
        self.first
    }

    #[inline]
    fn lookup<'a>(&'a mut self, rt: &'a mut Runtime, name: Name) -> Option<&'a mut Value> {
        let mut probed = self.links(&rt.heap).inspect(|_| rt.costs.probes += 1);
        let (link, _) = probed.find(|(_, slot)| slot.name == name)?;
        drop(probed);
        Some(rt.heap.field_mut(link, VALUE))
    }

    #[inline]
    fn extend(&mut self, rt: &mut Runtime, names: &[Name], values: &[Value]) {
        let mut length =
            if self.first == Value::NIL { 0 } else { rt.heap.field(self.first, LENGTH).to_count() };
        for (&name, &value) in names.iter().zip(values) {
            length += 1;
            self.first = rt
                .heap
                .block(Kind::Internal, &[name.to_value(), value, self.first, Value::count(length)]);
        }
        rt.costs.bind(names.len(), length);
    }

    #[inline]
    fn switch(&mut self, _rt: &mut Runtime, environment: Value) {
        self.first = environment;
    }

    fn picture(&self, rt: &Runtime, limit: usize) -> Picture {
        let links = self.links(&rt.heap).map(|(_, slot)| vec![slot]);
        Picture { rows: vec![Row::chain("list", links, limit)] }
    }
}

impl Trace for Deep {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(self.first);
    }
}
