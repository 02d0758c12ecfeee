//! Following and building the chain of cdrs that makes a list.

use lisplab_runtime::{Heap, Result, Runtime, Value};

/// The size of a pair, for the memory limit.
pub(crate) const PAIR_BYTES: usize = 2 * size_of::<Value>();

/// Notices that a walk goes round in circles, by leaving a landmark at each power of two.
pub(crate) struct CycleGuard {
    landmark: Value,
    steps: usize,
}

impl CycleGuard {
    #[inline(always)]
    pub(crate) fn new(start: Value) -> CycleGuard {
        CycleGuard { landmark: start, steps: 0 }
    }

    /// Takes a step to `place`, and says whether the walk is known to have been there.
    #[inline(always)]
    pub(crate) fn is_back_at(&mut self, place: Value) -> bool {
        let is_back = place == self.landmark;
        self.steps += 1;
        if self.steps & (self.steps - 1) == 0 {
            self.landmark = place;
        }
        is_back
    }
}

/// Builds a list from its front. It changes pairs, so it must not outlast a call of the program.
pub(crate) struct ListBuilder {
    first: Value,
    last: Value,
}

impl ListBuilder {
    pub(crate) fn new() -> ListBuilder {
        ListBuilder { first: Value::NIL, last: Value::NIL }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, heap: &mut Heap, item: Value) {
        let pair = heap.cons(item, Value::NIL);
        self.attach(heap, pair, pair);
    }

    /// Adds the first `count` elements of a list that has so many, and gives the rest of it.
    #[inline]
    pub(crate) fn copy(
        &mut self,
        rt: &mut Runtime,
        mut list: Value,
        count: usize,
    ) -> Result<Value> {
        rt.reserve(count.saturating_mul(PAIR_BYTES))?;
        for _ in 0..count {
            let (item, rest) = rt.heap.pair(list);
            self.push(&mut rt.heap, item);
            list = rest;
        }
        Ok(list)
    }

    /// Adds the very pairs from `first` to `last`.
    #[inline(always)]
    pub(crate) fn attach(&mut self, heap: &mut Heap, first: Value, last: Value) {
        if self.last == Value::NIL {
            self.first = first;
        } else {
            heap.set_cdr(self.last, first);
        }
        self.last = last;
    }

    /// The list, ending in `tail`.
    #[inline]
    pub(crate) fn finish(mut self, heap: &mut Heap, tail: Value) -> Value {
        self.attach(heap, tail, tail);
        self.first
    }
}

/// The elements of a list that is known to end, last first, in front of `tail`.
#[inline]
pub(crate) fn reverse_onto(heap: &mut Heap, mut list: Value, mut tail: Value) -> Value {
    while let Some((item, rest)) = heap.as_pair(list) {
        tail = heap.cons(item, tail);
        list = rest;
    }
    tail
}

/// A new list of `items`, if the memory limit allows it.
pub(crate) fn new_list(rt: &mut Runtime, items: &[Value]) -> Result<Value> {
    rt.reserve(items.len() * PAIR_BYTES)?;
    Ok(rt.heap.list(items))
}

/// The first pair of `list` whose element passes `test`.
#[inline(always)]
pub fn find_pair(
    rt: &Runtime,
    list: Value,
    test: impl Fn(Value) -> Result<bool>,
) -> Result<Option<Value>> {
    let (mut place, mut guard) = (list, CycleGuard::new(list));
    while let Some((item, rest)) = rt.heap.as_pair(place) {
        if test(item)? {
            rt.meter.count_work(guard.steps);
            return Ok(Some(place));
        }
        place = rest;
        if guard.is_back_at(place) {
            break;
        }
    }
    rt.meter.count_work(guard.steps);
    if place == Value::NIL { Ok(None) } else { Err(rt.type_error("a list", list)) }
}

/// How many pairs a list has, and the last of them. It may end in anything, but it must end.
pub(crate) fn measure(rt: &Runtime, list: Value) -> Result<(usize, Option<Value>)> {
    let (mut place, mut guard) = (list, CycleGuard::new(list));
    let (mut count, mut last) = (0, None);
    while place.is_pair() {
        (count, last) = (count + 1, Some(place));
        place = rt.heap.cdr(place);
        if guard.is_back_at(place) {
            return Err(rt.type_error("a list that ends", list));
        }
    }
    Ok((count, last))
}
