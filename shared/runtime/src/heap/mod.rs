//! The collected heap.

mod arena;
mod collect;
mod object;

use std::any::Any;

use arena::Arena;
pub use collect::{Trace, Tracer};
pub use object::{Foreign, Object};

use crate::value::{Home, Kind, Value};

/// The fewest bytes allocated between two collections: small enough to stay in the cache.
const MIN_CYCLE: usize = 2 << 20;

/// Pairs, blocks of values, and objects, reclaimed by a tracing collector that moves nothing.
///
/// **Allocation never collects.** It only makes [`Heap::wants_collection`] true, and an engine
/// collects between two steps, when it knows all its roots. So a built-in procedure can keep
/// values in Rust variables without registering them.
///
/// A method that reads a pair or a block trusts its caller to have checked the kind.
#[derive(Default)]
pub struct Heap {
    arena: Arena,
    objects: Vec<Object>,
    free_objects: Vec<u32>,
    /// Bytes allocated since the last collection, and how many call for the next.
    pub(crate) allocated_bytes: usize,
    cycle_bytes: usize,
    live_bytes: usize,
    live_objects: usize,
    collections: u64,
    pub(crate) stress: bool,
}

/// The state of the heap, as the REPL reports it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HeapStatistics {
    /// The size of the arena and the objects, free room included.
    pub heap_bytes: usize,
    /// What the last collection kept, with stacks, symbols and code.
    pub live_bytes: usize,
    /// How many pairs, blocks and objects the last collection kept.
    pub live_objects: usize,
    /// How many collections there have been.
    pub collections: u64,
}

/// A block is its length and then its fields, rounded up to whole granules.
#[inline(always)]
fn block_words(fields: usize) -> usize {
    (fields + 2) & !1
}

impl Heap {
    #[inline(always)]
    fn allocate(&mut self, words: usize) -> usize {
        match self.arena.bump(words) {
            Some(start) => start,
            None => self.allocate_in_new_run(words),
        }
    }

    #[cold]
    #[inline(never)]
    fn allocate_in_new_run(&mut self, words: usize) -> usize {
        let (start, claimed) = self.arena.claim(words, self.stress);
        self.charge(claimed * 8);
        start
    }

    /// Counts memory gained outside the arena, as when a hash table or a string port grows.
    #[inline]
    pub fn charge(&mut self, bytes: usize) {
        self.allocated_bytes += bytes;
    }

    /// Whether enough has been allocated that an engine should collect when it next can.
    #[inline(always)]
    pub fn wants_collection(&self) -> bool {
        self.allocated_bytes > self.cycle_bytes
    }

    /// The bytes in use, garbage since the last collection included.
    pub fn used_bytes(&self) -> usize {
        self.live_bytes + self.allocated_bytes
    }

    /// The size of the heap, and what the last collection found.
    pub fn statistics(&self) -> HeapStatistics {
        let objects: usize = self.objects.iter().map(Object::size).sum();
        HeapStatistics {
            heap_bytes: self.arena.words.len() * 8 + objects,
            live_bytes: self.live_bytes,
            live_objects: self.live_objects,
            collections: self.collections,
        }
    }

    /// A new pair.
    #[inline(always)]
    pub fn cons(&mut self, car: Value, cdr: Value) -> Value {
        let (pair, halves) = self.blank_pair();
        halves.copy_from_slice(&[car, cdr]);
        pair
    }

    /// A new pair, and its two halves: the caller must set both.
    #[inline(always)]
    pub fn blank_pair(&mut self) -> (Value, &mut [Value]) {
        let at = self.allocate(2) as u32;
        (Value::tagged(Kind::Pair, at), &mut self.arena.words[at as usize..at as usize + 2])
    }

    /// The first half of a pair.
    #[inline(always)]
    pub fn car(&self, pair: Value) -> Value {
        debug_assert!(pair.is_pair());
        self.arena.words[pair.payload()]
    }

    /// The second half of a pair.
    #[inline(always)]
    pub fn cdr(&self, pair: Value) -> Value {
        debug_assert!(pair.is_pair());
        self.arena.words[pair.payload() + 1]
    }

    /// The first or the `second` half of a pair.
    #[inline(always)]
    pub fn half(&self, pair: Value, second: bool) -> Value {
        debug_assert!(pair.is_pair());
        self.arena.words[pair.payload() + usize::from(second)]
    }

    /// Both halves of a pair.
    #[inline(always)]
    pub fn pair(&self, pair: Value) -> (Value, Value) {
        let cdr = self.cdr(pair);
        (self.car(pair), cdr)
    }

    /// Both halves of `value`, if it is a pair.
    #[inline(always)]
    pub fn as_pair(&self, value: Value) -> Option<(Value, Value)> {
        value.is_pair().then(|| self.pair(value))
    }

    /// Replaces the first half of a pair.
    #[inline(always)]
    pub fn set_car(&mut self, pair: Value, car: Value) {
        debug_assert!(pair.is_pair());
        self.arena.words[pair.payload()] = car;
    }

    /// Replaces the second half of a pair.
    #[inline(always)]
    pub fn set_cdr(&mut self, pair: Value, cdr: Value) {
        debug_assert!(pair.is_pair());
        self.arena.words[pair.payload() + 1] = cdr;
    }

    /// A new list of `items`.
    pub fn list(&mut self, items: &[Value]) -> Value {
        self.list_onto(items, Value::NIL)
    }

    /// New pairs that hold `items`, in front of `tail`.
    pub fn list_onto(&mut self, items: &[Value], tail: Value) -> Value {
        items.iter().rev().fold(tail, |rest, &item| self.cons(item, rest))
    }

    /// The elements of a list that is known not to be circular, up to the first non-pair.
    pub fn items(&self, mut list: Value) -> impl Iterator<Item = Value> {
        std::iter::from_fn(move || {
            let (item, rest) = self.as_pair(list)?;
            list = rest;
            Some(item)
        })
    }

    /// A new block, and its fields: the caller must set every one.
    #[inline(always)]
    pub fn blank_block(&mut self, kind: Kind, length: usize) -> (Value, &mut [Value]) {
        let at = self.allocate(block_words(length));
        let words = &mut self.arena.words[at..at + 1 + length];
        words[0] = Value::count(length);
        (Value::tagged(kind, at as u32), &mut words[1..])
    }

    /// A new block of `fields`.
    #[inline(always)]
    pub fn block(&mut self, kind: Kind, fields: &[Value]) -> Value {
        let (block, blank) = self.blank_block(kind, fields.len());
        blank.copy_from_slice(fields);
        block
    }

    /// The fields of a block.
    #[inline(always)]
    pub fn fields(&self, block: Value) -> &[Value] {
        debug_assert!(matches!(block.home(), Home::Block));
        let at = block.payload();
        &self.arena.words[at + 1..][..self.arena.words[at].to_count()]
    }

    /// The fields of a block, to change.
    #[inline(always)]
    pub fn fields_mut(&mut self, block: Value) -> &mut [Value] {
        let length = self.length(block);
        &mut self.arena.words[block.payload() + 1..][..length]
    }

    /// How many fields a block has.
    #[inline(always)]
    pub fn length(&self, block: Value) -> usize {
        debug_assert!(matches!(block.home(), Home::Block));
        self.arena.words[block.payload()].to_count()
    }

    /// A field that the block is known to have.
    #[inline(always)]
    pub fn field(&self, block: Value, index: usize) -> Value {
        debug_assert!(index < self.length(block));
        self.arena.words[block.payload() + 1 + index]
    }

    /// A field that the block is known to have, to change.
    #[inline(always)]
    pub fn field_mut(&mut self, block: Value, index: usize) -> &mut Value {
        debug_assert!(index < self.length(block));
        &mut self.arena.words[block.payload() + 1 + index]
    }

    /// The first `N` fields of a block that is known to have them.
    #[inline(always)]
    pub fn unpack<const N: usize>(&self, block: Value) -> [Value; N] {
        debug_assert!(N <= self.length(block));
        let fields = &self.arena.words[block.payload() + 1..][..N];
        std::array::from_fn(|index| fields[index])
    }

    /// A new value with the contents `object`.
    pub fn add(&mut self, object: Object) -> Value {
        self.charge(object.size());
        let kind = object.kind();
        if let Some(index) = self.free_objects.pop() {
            self.objects[index as usize] = object;
            return Value::tagged(kind, index);
        }
        self.objects.push(object);
        Value::tagged(kind, self.objects.len() as u32 - 1)
    }

    /// The contents of `value`, if it is an object.
    #[inline]
    pub fn object(&self, value: Value) -> Option<&Object> {
        matches!(value.home(), Home::Object).then(|| &self.objects[value.payload()])
    }

    /// The contents of `value` to change, if it is an object. Its variant must stay the same.
    #[inline]
    pub fn object_mut(&mut self, value: Value) -> Option<&mut Object> {
        matches!(value.home(), Home::Object).then(|| &mut self.objects[value.payload()])
    }

    /// A float, boxed only if it must be.
    #[inline]
    pub fn float(&mut self, x: f64) -> Value {
        Value::unboxed_float(x).unwrap_or_else(|| self.add(Object::Float(x)))
    }

    /// The float, if `value` is one.
    #[inline]
    pub fn as_float(&self, value: Value) -> Option<f64> {
        value.as_unboxed_float().or_else(|| match self.object(value)? {
            Object::Float(x) => Some(*x),
            _ => None,
        })
    }

    /// A new string.
    pub fn string(&mut self, text: &str) -> Value {
        self.add(Object::String(text.chars().collect()))
    }

    /// The characters, if `value` is a string.
    #[inline]
    pub fn as_string(&self, value: Value) -> Option<&[char]> {
        match self.object(value)? {
            Object::String(characters) => Some(characters),
            _ => None,
        }
    }

    /// A new value of a type that another crate defines.
    pub fn foreign(&mut self, foreign: impl Foreign) -> Value {
        self.add(Object::Foreign(Box::new(foreign)))
    }

    /// The contents of `value`, if it is a `T`.
    pub fn as_foreign<T: Foreign>(&self, value: Value) -> Option<&T> {
        match self.object(value)? {
            Object::Foreign(foreign) => (&**foreign as &dyn Any).downcast_ref(),
            _ => None,
        }
    }

    /// The contents of `value` to change, if it is a `T`.
    pub fn as_foreign_mut<T: Foreign>(&mut self, value: Value) -> Option<&mut T> {
        match self.object_mut(value)? {
            Object::Foreign(foreign) => (&mut **foreign as &mut dyn Any).downcast_mut(),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn collect(heap: &mut Heap, roots: &[Value]) {
        let mut tracer = Tracer::default();
        tracer.visit_all(roots);
        heap.collect(tracer, 0, usize::MAX);
    }

    #[test]
    fn a_cycle_lives_while_it_is_reached_and_no_longer() {
        let mut heap = Heap::default();
        let text = heap.string("kept");
        let pair = heap.cons(text, Value::NIL);
        let vector = heap.block(Kind::Vector, &[pair; 40]);
        heap.set_cdr(pair, vector);
        collect(&mut heap, &[pair]);
        assert_eq!(heap.statistics().live_objects, 3);
        collect(&mut heap, &[]);
        assert_eq!(heap.statistics().live_bytes, 0);
    }

    #[test]
    fn new_objects_fill_the_holes_and_spare_the_living() {
        let mut heap = Heap::default();
        let blocks: Vec<Value> =
            (0..500).map(|n| heap.block(Kind::Vector, &vec![Value::count(n); n % 40])).collect();
        let kept: Vec<Value> = blocks.iter().copied().step_by(3).collect();
        collect(&mut heap, &kept);
        for n in 0..500 {
            heap.block(Kind::Vector, &vec![Value::NIL; n % 30]);
        }
        for n in (0..500).step_by(3) {
            assert_eq!(heap.fields(blocks[n]), vec![Value::count(n); n % 40]);
        }
    }

    #[test]
    fn data_nested_a_million_deep_is_collected() {
        let mut heap = Heap::default();
        let nest = (0..1_000_000).fold(Value::NIL, |inner, _| heap.cons(inner, Value::NIL));
        collect(&mut heap, &[nest]);
        assert_eq!(heap.statistics().live_objects, 1_000_000);
    }
}
