//! The continuation: a stack of frames, and the values that they have computed so far.
//!
//! Capturing it moves the frames into a *segment* in the heap, which is never changed again. They
//! are copied back one at a time as they are returned to. So a second capture only moves what has
//! been pushed since the first.

use lisplab_runtime::{Foreign, Heap, Trace, Tracer, Value};

use crate::{ExprId, LambdaId, Place};

/// What is left to do when a value comes back.
#[derive(Clone, Copy)]
pub(super) enum Task {
    /// Go on with a form, of which `done` parts have been evaluated.
    Form { expr: ExprId, done: u32 },
    /// Go on with a built-in procedure, whose state is on top of the values.
    Builtin { resume: u32, site: Option<ExprId> },
    /// Drop the value, and evaluate a form that an observer has held up.
    Paused(ExprId),
    /// Nothing.
    Finish,
}

/// The call whose result a frame waits for.
#[derive(Clone, Copy)]
pub(super) struct Waiting {
    pub(super) site: ExprId,
    /// The function now running, which each tail call replaces.
    pub(super) lambda: LambdaId,
}

#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) task: Task,
    pub(super) place: Place,
    call: Option<Waiting>,
    /// How many values this frame and those under it hold.
    height: u32,
}

/// The first `frames` frames of a segment, or nothing.
#[derive(Clone, Copy)]
struct Rest {
    segment: Value,
    frames: usize,
}

struct Segment {
    frames: Vec<Frame>,
    values: Vec<Value>,
    rest: Rest,
    depth: usize,
}

/// The continuation. It always has a frame in hand, unless it is used up.
pub(super) struct Stack {
    frames: Vec<Frame>,
    pub(super) values: Vec<Value>,
    rest: Rest,
    /// How many frames, here and in the rest, wait for a call.
    pub(super) depth: usize,
}

impl Stack {
    pub(super) fn new(place: Place) -> Stack {
        let frames = vec![Frame { task: Task::Finish, place, call: None, height: 0 }];
        Stack {
            frames,
            values: Vec::new(),
            rest: Rest { segment: Value::NIL, frames: 0 },
            depth: 0,
        }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, task: Task, place: Place) {
        self.frames.push(Frame { task, place, call: None, height: self.values.len() as u32 });
    }

    /// Takes off the top frame. Its values are left on top, for whoever goes on with it.
    #[inline(always)]
    pub(super) fn pop(&mut self, heap: &Heap) -> Option<Frame> {
        let frame = self.frames.pop()?;
        self.values.truncate(frame.height as usize);
        if self.frames.is_empty() {
            self.refill(heap);
        }
        Some(frame)
    }

    #[inline(always)]
    pub(super) fn pop_values<const N: usize>(&mut self) -> [Value; N] {
        let start = self.values.len() - N;
        let values = std::array::from_fn(|index| self.values[start + index]);
        self.values.truncate(start);
        values
    }

    /// Notes that `lambda` now runs for the top frame, and says whether that is a tail call.
    #[inline(always)]
    pub(super) fn begin_call(&mut self, lambda: LambdaId, site: ExprId) -> bool {
        let Some(frame) = self.frames.last_mut() else { return false };
        let is_tail = frame.call.is_some();
        frame.call = Some(Waiting { lambda, site: frame.call.map_or(site, |call| call.site) });
        self.depth += usize::from(!is_tail);
        is_tail
    }

    /// Notes that the top frame has its result, and gives the call that it waited for, if any.
    #[inline(always)]
    pub(super) fn end_call(&mut self) -> Option<Waiting> {
        let call = self.frames.last_mut()?.call.take()?;
        self.depth -= 1;
        Some(call)
    }

    /// Brings the top frame of the rest into the empty stack, under the values that are there.
    #[cold]
    fn refill(&mut self, heap: &Heap) {
        let Some(segment) = heap.as_foreign::<Segment>(self.rest.segment) else { return };
        let (frame, under) =
            segment.frames[..self.rest.frames].split_last().expect("no rest is empty");
        let start = under.last().map_or(0, |frame| frame.height);
        self.values
            .splice(..0, segment.values[start as usize..frame.height as usize].iter().copied());
        self.frames.push(Frame { height: frame.height - start, ..*frame });
        self.rest =
            if under.is_empty() { segment.rest } else { Rest { frames: under.len(), ..self.rest } };
    }

    pub(super) fn capture(&mut self, heap: &mut Heap) -> Value {
        // The values above the top frame belong to a form that has failed.
        let height = self.frames.last().map_or(0, |frame| frame.height as usize);
        let (frames, values) = (self.frames.clone(), self.values[..height].to_vec());
        let segment = heap.foreign(Segment { frames, values, rest: self.rest, depth: self.depth });
        self.reinstate(heap, segment);
        segment
    }

    pub(super) fn reinstate(&mut self, heap: &Heap, continuation: Value) {
        let segment = heap.as_foreign::<Segment>(continuation).expect("`capture` made it");
        self.frames.clear();
        self.values.clear();
        self.depth = segment.depth;
        self.rest = Rest { segment: continuation, frames: segment.frames.len() };
        self.refill(heap);
    }

    /// The pending calls, innermost first.
    pub(super) fn calls<'a>(&'a self, heap: &'a Heap) -> impl Iterator<Item = Waiting> + 'a {
        let pieces = std::iter::successors(Some((&self.frames[..], self.rest)), |(_, rest)| {
            let segment = heap.as_foreign::<Segment>(rest.segment)?;
            Some((&segment.frames[..rest.frames], segment.rest))
        });
        pieces.flat_map(|(frames, _)| frames.iter().rev()).filter_map(|frame| frame.call)
    }
}

fn trace(frames: &[Frame], values: &[Value], rest: Rest, tracer: &mut Tracer) {
    for Frame { place, .. } in frames {
        tracer.visit(place.environment);
        tracer.visit_all(&place.notes);
    }
    tracer.visit_all(values);
    tracer.visit(rest.segment);
}

impl Trace for Stack {
    fn trace(&self, tracer: &mut Tracer) {
        trace(&self.frames, &self.values, self.rest, tracer);
    }

    fn bytes_held(&self) -> usize {
        size_of_val(&self.frames[..]) + size_of_val(&self.values[..])
    }
}

impl Trace for Segment {
    fn trace(&self, tracer: &mut Tracer) {
        trace(&self.frames, &self.values, self.rest, tracer);
    }
}

impl Foreign for Segment {
    fn type_name(&self) -> &'static str {
        "continuation"
    }

    fn size(&self) -> usize {
        size_of::<Segment>() + size_of_val(&self.frames[..]) + size_of_val(&self.values[..])
    }
}
