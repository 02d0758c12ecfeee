//! The collector: mark what the roots reach, with a stack of its own.

use super::{Heap, MIN_CYCLE, Object, block_words};
use crate::value::{Home, Value};

/// Something outside the arena that holds values.
pub trait Trace {
    /// Shows the collector every value held.
    fn trace(&self, tracer: &mut Tracer);

    /// The bytes that a root holds outside the heap, such as a stack, for the memory limit.
    fn bytes_held(&self) -> usize {
        0
    }
}

/// The values that the collector has yet to visit.
#[derive(Default)]
pub struct Tracer {
    pending: Vec<Value>,
}

impl Tracer {
    /// Keeps `value` alive.
    #[inline]
    pub fn visit(&mut self, value: Value) {
        if value.is_reference() {
            self.pending.push(value);
        }
    }

    /// Keeps all of `values` alive.
    pub fn visit_all(&mut self, values: &[Value]) {
        values.iter().for_each(|&value| self.visit(value));
    }
}

impl Heap {
    /// Frees all that `roots` does not reach. The roots hold `outside_bytes` of their own.
    pub(crate) fn collect(&mut self, mut roots: Tracer, outside_bytes: usize, max_bytes: usize) {
        self.arena.forget();
        let mut reached = vec![false; self.objects.len()];
        self.live_objects = 0;
        while let Some(value) = roots.pending.pop() {
            self.mark(value, &mut roots, &mut reached);
        }
        self.live_bytes = self.arena.taken_bytes() + self.sweep_objects(&reached) + outside_bytes;
        self.collections += 1;
        self.allocated_bytes = 0;
        self.plan_cycle(max_bytes);
        self.arena.trim(self.cycle_bytes.max(MIN_CYCLE));
        if self.stress {
            self.arena.poison();
        }
    }

    /// Lets the heap double before the next collection, or less as it nears `max_bytes`.
    pub(crate) fn plan_cycle(&mut self, max_bytes: usize) {
        let room = max_bytes.saturating_sub(self.live_bytes) / 2;
        let cycle = self.live_bytes.max(MIN_CYCLE).min(room.max(max_bytes / 8));
        self.cycle_bytes = if self.stress { 0 } else { cycle };
    }

    #[inline]
    fn mark(&mut self, mut value: Value, tracer: &mut Tracer, reached: &mut [bool]) {
        // Following the cdr here keeps a long list off the stack.
        while value.is_pair() {
            if !self.arena.mark(value.payload() / 2) {
                return;
            }
            self.live_objects += 1;
            let (car, cdr) = self.pair(value);
            tracer.visit(car);
            value = cdr;
        }
        let at = value.payload();
        match value.home() {
            Home::Block if self.arena.mark(at / 2) => {
                let fields = self.fields(value);
                tracer.visit_all(fields);
                self.arena.take(at / 2, (at + block_words(fields.len())) / 2);
                self.live_objects += 1;
            }
            Home::Object if !reached[at] => {
                reached[at] = true;
                self.live_objects += 1;
                if let Object::Foreign(foreign) = &self.objects[at] {
                    foreign.trace(tracer);
                }
            }
            _ => {}
        }
    }

    /// Drops the objects that were not reached, and gives the size of the others.
    fn sweep_objects(&mut self, reached: &[bool]) -> usize {
        self.objects.truncate(reached.iter().rposition(|&live| live).map_or(0, |last| last + 1));
        self.free_objects.clear();
        let mut bytes = 0;
        for (index, object) in self.objects.iter_mut().enumerate().rev() {
            if reached[index] {
                bytes += object.size();
            } else {
                *object = Object::Float(0.0);
                self.free_objects.push(index as u32);
            }
        }
        bytes
    }
}
