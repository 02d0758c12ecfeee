//! The record of one call's bindings, for the strategies that keep one.

use lisplab_runtime::{Heap, Kind, Name, Value};

use crate::{Group, Slot};

/// A block in the heap: `[parent, size, name, slot, name, slot, …]`, or the empty list for none.
///
/// `size` counts the bindings of this rib and all its ancestors. What a slot holds is up to the
/// strategy.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Rib(pub Value);

const HEADER: usize = 2;

impl Rib {
    /// The end of every chain.
    pub const NONE: Rib = Rib(Value::NIL);

    /// A new child of this rib, whose slots are what `slot` makes of each name and value.
    #[inline(always)]
    pub fn child(
        self,
        heap: &mut Heap,
        names: &[Name],
        values: &[Value],
        mut slot: impl FnMut(Name, Value) -> Value,
    ) -> Rib {
        let size = self.size(heap) + names.len();
        let (block, fields) = heap.blank_block(Kind::Internal, HEADER + 2 * names.len());
        let (header, bindings) = fields.split_at_mut(HEADER);
        header.copy_from_slice(&[self.0, Value::count(size)]);
        for ((binding, &name), &value) in
            bindings.as_chunks_mut().0.iter_mut().zip(names).zip(values)
        {
            *binding = [name.to_value(), slot(name, value)];
        }
        Rib(block)
    }

    /// The rib that this one extends.
    #[inline(always)]
    pub fn parent(self, heap: &Heap) -> Rib {
        Rib(heap.field(self.0, 0))
    }

    /// How many bindings this rib and its ancestors have.
    #[inline(always)]
    pub fn size(self, heap: &Heap) -> usize {
        if self == Rib::NONE { 0 } else { heap.field(self.0, 1).to_count() }
    }

    /// Its names, each with its slot.
    #[inline(always)]
    pub fn slots(self, heap: &mut Heap) -> impl ExactSizeIterator<Item = (Name, &mut Value)> {
        let bindings = heap.fields_mut(self.0)[HEADER..].as_chunks_mut::<2>().0;
        bindings.iter_mut().map(|[name, slot]| (Name::from_value(*name), slot))
    }

    /// Its slot number `position`.
    #[inline(always)]
    pub fn slot(self, heap: &mut Heap, position: usize) -> &mut Value {
        heap.field_mut(self.0, HEADER + 2 * position + 1)
    }

    /// This rib and its ancestors, drawn.
    pub fn groups(self, heap: &Heap) -> impl Iterator<Item = Group> {
        let chain =
            std::iter::successors(Some(self), |rib| (*rib != Rib::NONE).then(|| rib.parent(heap)));
        chain.take_while(|&rib| rib != Rib::NONE).map(|rib| {
            let bindings = heap.fields(rib.0)[HEADER..].as_chunks::<2>().0;
            bindings
                .iter()
                .map(|&[name, held]| Slot { name: Name::from_value(name), held })
                .collect()
        })
    }
}

/// The way from one rib to another: up to their common ancestor, then down.
#[derive(Default)]
pub struct Route {
    /// The ribs on the way down, deepest first.
    descent: Vec<Rib>,
}

impl Route {
    /// Gives `leave` each rib on the way up from `from`, and notes the way down to `to`.
    #[inline(always)]
    pub fn ascend(
        &mut self,
        heap: &mut Heap,
        mut from: Rib,
        mut to: Rib,
        mut leave: impl FnMut(&mut Heap, Rib),
    ) {
        while from != to {
            // A return is mostly to the parent, which takes no sizes to find.
            if from != Rib::NONE && from.parent(heap) == to || from.size(heap) >= to.size(heap) {
                leave(heap, from);
                from = from.parent(heap);
            } else {
                self.descent.push(to);
                to = to.parent(heap);
            }
        }
    }

    /// The next rib to enter on the way down.
    #[inline(always)]
    pub fn descend(&mut self) -> Option<Rib> {
        self.descent.pop()
    }
}
