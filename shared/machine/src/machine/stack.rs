//! The continuation: a stack of frames, and the values that they have computed so far.
//!
//! Capturing it moves the frames into a *segment* in the heap, which is never changed again. They
//! are copied back one at a time as they are returned to. So a second capture only moves what has
//! been pushed since the first.

use lisplab_runtime::{Heap, Kind, Trace, Tracer, Value};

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

/// The words before `end` of a segment, or nothing.
///
/// A segment is a block: the rest under it and its depth, then each frame's values and the frame.
#[derive(Clone, Copy)]
struct Rest {
    segment: Value,
    end: usize,
}

const SEGMENT_HEADER: usize = 3;
const FRAME_WORDS: usize = 9;

impl Frame {
    fn pack(self) -> [Value; FRAME_WORDS] {
        let optional = |expr: Option<ExprId>| expr.map_or(Value::NIL, ExprId::to_value);
        let (sort, expr, number) = match self.task {
            Task::Form { expr, done } => (0, Some(expr), done),
            Task::Builtin { resume, site } => (1, site, resume),
            Task::Paused(expr) => (2, Some(expr), 0),
            Task::Finish => (3, None, 0),
        };
        let [sort, number, height] = [sort, number, self.height].map(|n| Value::count(n as usize));
        let site = optional(self.call.map(|call| call.site));
        let lambda = self.call.map_or(Value::NIL, |call| call.lambda.to_value());
        let Place { environment, notes: [first, second] } = self.place;
        [sort, optional(expr), number, height, site, lambda, environment, first, second]
    }

    fn unpack(words: [Value; FRAME_WORDS]) -> Frame {
        let [sort, expr, number, height, site, lambda, environment, notes @ ..] = words;
        let optional = |word: Value| (word != Value::NIL).then(|| ExprId::from_value(word));
        let [number, height] = [number, height].map(|word| word.to_count() as u32);
        let task = match (sort.to_count(), optional(expr)) {
            (0, Some(expr)) => Task::Form { expr, done: number },
            (1, site) => Task::Builtin { resume: number, site },
            (2, Some(expr)) => Task::Paused(expr),
            _ => Task::Finish,
        };
        let call =
            optional(site).map(|site| Waiting { site, lambda: LambdaId::from_value(lambda) });
        Frame { task, place: Place { environment, notes }, call, height }
    }
}

impl Rest {
    /// Its top frame, whose height counts its own values alone; those values; and what is under it.
    #[inline]
    fn split(self, heap: &Heap) -> Option<(Frame, &[Value], Rest)> {
        let words = &heap.fields(Some(self.segment).filter(|&it| it != Value::NIL)?)[..self.end];
        let (under, &frame) = words.split_last_chunk()?;
        let frame = Frame::unpack(frame);
        let end = under.len() - frame.height as usize;
        let rest = match end {
            SEGMENT_HEADER => Rest { segment: under[0], end: under[1].to_count() },
            _ => Rest { end, ..self },
        };
        Some((frame, &under[end..], rest))
    }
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
        Stack { frames, values: Vec::new(), rest: Rest { segment: Value::NIL, end: 0 }, depth: 0 }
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
        let Some((frame, values, under)) = self.rest.split(heap) else { return };
        let above = self.values.len();
        self.values.extend_from_slice(values);
        self.values.rotate_left(above);
        self.frames.push(frame);
        self.rest = under;
    }

    pub(super) fn capture(&mut self, heap: &mut Heap) -> Value {
        // The values above the top frame belong to a form that has failed.
        let height = self.frames.last().map_or(0, |frame| frame.height as usize);
        let length = SEGMENT_HEADER + height + FRAME_WORDS * self.frames.len();
        let (segment, mut words) = heap.blank_block(Kind::Internal, length);
        let mut write = |part: &[Value]| {
            words.split_off_mut(..part.len()).expect("it was counted").copy_from_slice(part);
        };
        write(&[self.rest.segment, Value::count(self.rest.end), Value::count(self.depth)]);
        let mut start = 0;
        for frame in &self.frames {
            write(&self.values[start as usize..frame.height as usize]);
            write(&Frame { height: frame.height - start, ..*frame }.pack());
            start = frame.height;
        }
        self.reinstate(heap, segment);
        segment
    }

    pub(super) fn reinstate(&mut self, heap: &Heap, segment: Value) {
        self.frames.clear();
        self.values.clear();
        self.depth = heap.field(segment, 2).to_count();
        self.rest = Rest { segment, end: heap.length(segment) };
        self.refill(heap);
    }

    /// The pending calls, innermost first.
    pub(super) fn calls<'a>(&'a self, heap: &'a Heap) -> impl Iterator<Item = Waiting> + 'a {
        let older = std::iter::successors(self.rest.split(heap), |(.., under)| under.split(heap));
        let frames = self.frames.iter().rev().copied().chain(older.map(|(frame, ..)| frame));
        frames.filter_map(|frame| frame.call)
    }
}

impl Trace for Stack {
    fn trace(&self, tracer: &mut Tracer) {
        for Frame { place, .. } in &self.frames {
            tracer.visit(place.environment);
            tracer.visit_all(&place.notes);
        }
        tracer.visit_all(&self.values);
        tracer.visit(self.rest.segment);
    }

    fn bytes_held(&self) -> usize {
        size_of_val(&self.frames[..]) + size_of_val(&self.values[..])
    }
}
