//! The continuation: one stack of overlapping windows, and the older part of it in the heap.
//!
//! `call/cc` moves the windows on the stack into a *segment*, which is never changed again, and
//! leaves the stack empty. Returning from an empty stack copies back one window. So a second
//! capture only moves what has been pushed since the first.

use lisplab_runtime::{Heap, Kind, Trace, Tracer, Value};

use crate::instruction::Pc;
use crate::program::Program;

/// Where a call returns to: a position in the code, and how far down the caller's window is. That
/// is kept in bytes, as the processor wants it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Link(pub(super) Value);

impl Link {
    /// The link of the oldest window on the stack.
    pub(super) const UNDERFLOW: Link = Link::new(Program::UNDERFLOW, 0);

    #[inline(always)]
    pub(super) const fn new(pc: Pc, distance: usize) -> Link {
        Link(Value::from_halves(pc, (distance * size_of::<Value>()) as u32))
    }

    #[inline(always)]
    pub(super) fn pc(self) -> Pc {
        self.0.halves().0
    }

    #[inline(always)]
    pub(super) fn distance(self) -> usize {
        self.0.halves().1 as usize / size_of::<Value>()
    }
}

/// What an underflow returns to: `link`, in a segment whose windows stop at `end`.
///
/// A segment is a block: the [`Rest`] under it, then its windows.
#[derive(Clone, Copy)]
struct Rest {
    segment: Value,
    end: usize,
    link: Link,
}

const SEGMENT_HEADER: usize = 3;

impl Rest {
    const NOTHING: Rest = Rest { segment: Value::NIL, end: 0, link: Link::UNDERFLOW };

    fn pack(self) -> [Value; SEGMENT_HEADER] {
        [self.segment, Value::count(self.end), self.link.0]
    }

    fn unpack([segment, end, link]: [Value; SEGMENT_HEADER]) -> Rest {
        Rest { segment, end: end.to_count(), link: Link(link) }
    }

    /// Its newest window, and what is under that.
    fn split(self, heap: &Heap) -> Option<(&[Value], Rest)> {
        let segment = Some(self.segment).filter(|&segment| segment != Value::NIL)?;
        let start = self.end - self.link.distance();
        let window = &heap.fields(segment)[SEGMENT_HEADER..][start..self.end];
        let under = if start == 0 {
            Rest::unpack(heap.unpack(segment))
        } else {
            Rest { end: start, link: Link(window[0]), ..self }
        };
        Some((window, under))
    }
}

pub(super) struct Stack {
    /// Every word is a value that the collector has kept, in use or not: see [`Stack::shrink_to`].
    pub(super) values: Vec<Value>,
    /// Where the window of the running call starts.
    pub(super) base: usize,
    /// How many more calls may be pending.
    pub(super) calls_left: isize,
    rest: Rest,
}

/// How many words the stack grows by.
const GROWTH: usize = 1024;

impl Stack {
    pub(super) fn new() -> Stack {
        Stack {
            values: vec![Link::UNDERFLOW.0; GROWTH],
            base: 0,
            calls_left: 0,
            rest: Rest::NOTHING,
        }
    }

    /// Leaves nothing to return to, and room for `max_depth` calls.
    pub(super) fn clear(&mut self, max_depth: usize) {
        self.empty(Rest::NOTHING);
        self.calls_left = max_depth as isize;
    }

    fn empty(&mut self, rest: Rest) {
        (self.base, self.rest) = (0, rest);
        self.values[..2].copy_from_slice(&[Link::UNDERFLOW.0, Value::NIL]);
    }

    /// Makes room for a window of `size` at the base.
    #[inline(always)]
    pub(super) fn ensure(&mut self, heap: &mut Heap, size: usize) {
        if self.base + size > self.values.len() {
            let length = self.base + size + GROWTH;
            heap.charge((length - self.values.len()) * size_of::<Value>());
            self.values.resize(length, Value::ZERO);
        }
    }

    /// Before a collection, wipes what lies above the `live` registers of the running call. Left
    /// there, it would come back into a window as a reference to something freed.
    pub(super) fn shrink_to(&mut self, live: usize, window: usize) {
        self.values.truncate(self.base + window + GROWTH);
        self.values[self.base + live..].fill(Value::ZERO);
        if self.values.capacity() > 1 << 20 && self.values.capacity() > 8 * self.values.len() {
            self.values.shrink_to_fit();
        }
    }

    /// Opens a window `distance` up, which will return to `pc` and has no closure yet.
    #[inline(always)]
    pub(super) fn open(&mut self, heap: &mut Heap, pc: Pc, distance: usize, window: usize) {
        self.base += distance;
        self.ensure(heap, window);
        self.values[self.base..][..2].copy_from_slice(&[Link::new(pc, distance).0, Value::NIL]);
    }

    /// Returns `value` from the running call, and gives the position to go on from.
    #[inline(always)]
    pub(super) fn give_back(&mut self, value: Value) -> Pc {
        let link = Link(std::mem::replace(&mut self.values[self.base], value));
        self.base -= link.distance();
        self.calls_left += 1;
        link.pc()
    }

    /// After an underflow, copies back the newest window and opens one above it as if that had
    /// just made its call. Says whether there was any.
    pub(super) fn refill(&mut self, heap: &mut Heap, window: usize) -> bool {
        let link = self.rest.link;
        self.ensure(heap, link.distance() + window);
        let Some((words, under)) = self.rest.split(heap) else { return false };
        self.empty(under);
        self.values[1..words.len()].copy_from_slice(&words[1..]);
        self.open(heap, link.pc(), link.distance(), window);
        true
    }

    /// What the running call would return to: a block of a [`Rest`] and the calls left.
    pub(super) fn capture(&mut self, heap: &mut Heap) -> Value {
        if self.base > 0 {
            let (segment, fields) = heap.blank_block(Kind::Internal, SEGMENT_HEADER + self.base);
            fields[..SEGMENT_HEADER].copy_from_slice(&self.rest.pack());
            fields[SEGMENT_HEADER..].copy_from_slice(&self.values[..self.base]);
            let (link, closure) = (Link(self.values[self.base]), self.values[self.base + 1]);
            self.empty(Rest { segment, end: self.base, link });
            self.values[1] = closure;
        }
        let [segment, end, link] = self.rest.pack();
        heap.block(
            Kind::Internal,
            &[segment, end, link, Value::from_doubled(2 * self.calls_left as i64)],
        )
    }

    pub(super) fn reinstate(&mut self, heap: &Heap, continuation: Value) {
        let [rest @ .., calls_left] = heap.unpack::<4>(continuation);
        self.empty(Rest::unpack(rest));
        self.calls_left = calls_left.as_fixnum().unwrap_or(0) as isize;
    }

    /// The windows under the running call, newest first, each with the link that returns into it.
    pub(super) fn callers<'a>(
        &'a self,
        heap: &'a Heap,
    ) -> impl Iterator<Item = (&'a [Value], Link)> {
        let (mut end, mut rest) = (self.base, self.rest);
        std::iter::from_fn(move || {
            if end > 0 {
                let link = Link(self.values[end]);
                let window = &self.values[end - link.distance()..end];
                end -= link.distance();
                return Some((window, link));
            }
            let (window, under) = rest.split(heap)?;
            Some((window, std::mem::replace(&mut rest, under).link))
        })
    }
}

impl Trace for Stack {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit_all(&self.values);
        tracer.visit(self.rest.segment);
    }

    fn bytes_held(&self) -> usize {
        size_of_val(&self.values[..])
    }
}
