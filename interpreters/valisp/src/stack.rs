//! The continuation: what is left to do, and the calls that have not returned.

use lisplab_dynamic::Dynamic;
use lisplab_machine::{Binding, Environment, Place};
use lisplab_runtime::{
    EventKind, Foreign, Name, Result, Resume, Runtime, Symbol, Trace, Tracer, Value,
};

/// What is left to do when a value comes back.
#[derive(Clone, Copy)]
pub(crate) enum Frame {
    /// The value is the operator of this form.
    Operator(Value),
    /// It is an argument. The others so far are among the stack's values, from `start` on.
    Operand { form: Value, rest: Value, start: u32 },
    /// Drop it, and evaluate these forms.
    Body(Value),
    /// It is the test of this `if`.
    Branch(Value),
    /// It is the test of this `while`.
    LoopTest(Value),
    /// Drop it, and test this `while` again.
    LoopBody(Value),
    /// Give it to the global that is written in `cell`.
    Define { name: Name, cell: Value },
    /// Give it to the nearest binding of the name that is written in `cell`.
    Assign { name: Name, cell: Value },
    /// It is what a macro has made of `form`: evaluate it.
    Expansion { form: Value, is_shown: bool },
    /// Drop it, and evaluate the form in this cell, which an observer has held up.
    Paused(Value),
    /// Give it to the library, whose state and place are in this block.
    Builtin(Resume, Value),
}

/// A call of a function, a macro or `eval` that has not returned. Tail calls share it.
#[derive(Clone, Copy)]
pub(crate) struct Pending {
    /// How many frames are the caller's.
    height: u32,
    /// The caller's bindings, and its [`Stack::site`].
    place: Place,
    outer_site: Value,
    /// Once the program has called a function in it: the form to blame, and the latest name.
    pub(crate) call: Option<(Value, Option<Symbol>)>,
    /// How many of the calls under this one have a `call`.
    pub(crate) calls_under: u32,
}

/// The continuation.
#[derive(Clone)]
pub(crate) struct Stack {
    pub(crate) frames: Vec<Frame>,
    /// The operators and the arguments of the calls that are being prepared.
    pub(crate) values: Vec<Value>,
    pub(crate) pending: Vec<Pending>,
    /// The form that was acted on last.
    pub(crate) form: Value,
    /// The innermost call that is written in the program. It answers for code that has no text.
    pub(crate) site: Value,
}

impl Stack {
    pub(crate) const EMPTY: Stack = Stack {
        frames: Vec::new(),
        values: Vec::new(),
        pending: Vec::new(),
        form: Value::NIL,
        site: Value::NIL,
    };

    /// Whether the next value is the result of the innermost call.
    #[inline(always)]
    fn is_in_tail_position(&self) -> bool {
        self.pending.last().is_some_and(|call| call.height as usize == self.frames.len())
    }

    /// Starts the call `form`. In tail position there is nothing to come back to, and nothing grows.
    #[inline(always)]
    pub(crate) fn enter<B: Binding>(
        &mut self,
        rt: &mut Runtime,
        environment: &mut Environment<Dynamic, B>,
        form: Value,
    ) -> Result<()> {
        if !self.is_in_tail_position() {
            if self.pending.len() >= rt.meter.max_depth() {
                return Err(rt.meter.too_deep());
            }
            // A recursion that binds nothing allocates nothing, but its stack is memory too.
            rt.heap.charge(size_of::<Pending>());
            let under = self.pending.last();
            let calls_under = under.map_or(0, |it| it.calls_under + u32::from(it.call.is_some()));
            let (height, place) = (self.frames.len() as u32, environment.suspend());
            let outer_site = self.site;
            self.pending.push(Pending { height, place, outer_site, call: None, calls_under });
        }
        if !rt.list_span(form).is_none() {
            self.site = form;
        }
        Ok(())
    }

    /// Ends the innermost call, if `value` is its result.
    #[inline(always)]
    pub(crate) fn leave<B: Binding>(
        &mut self,
        rt: &mut Runtime,
        environment: &mut Environment<Dynamic, B>,
        value: Value,
    ) -> bool {
        let height = self.frames.len();
        let Some(ended) = self.pending.pop_if(|call| call.height as usize == height) else {
            return false;
        };
        environment.restore(rt, ended.place);
        self.site = ended.outer_site;
        if let Some((form, _)) = ended.call.filter(|_| rt.watching) {
            let depth = ended.calls_under as usize + 1;
            rt.emit(rt.list_span(form), EventKind::Return { value, depth });
        }
        true
    }
}

impl Trace for Stack {
    fn trace(&self, tracer: &mut Tracer) {
        for frame in &self.frames {
            tracer.visit(match *frame {
                // The rest of the operands are a part of the form.
                Frame::Operand { form, .. } | Frame::Expansion { form, .. } => form,
                Frame::Define { cell, .. } | Frame::Assign { cell, .. } => cell,
                Frame::Operator(held)
                | Frame::Body(held)
                | Frame::Branch(held)
                | Frame::LoopTest(held)
                | Frame::LoopBody(held)
                | Frame::Paused(held)
                | Frame::Builtin(_, held) => held,
            });
        }
        // Sites are the program's text, which is pinned.
        for Pending { place, .. } in &self.pending {
            tracer.visit(place.environment);
            tracer.visit_all(&place.notes);
        }
        tracer.visit_all(&self.values);
        tracer.visit(self.form);
    }

    fn bytes_held(&self) -> usize {
        size_of_val(&self.frames[..])
            + size_of_val(&self.values[..])
            + size_of_val(&self.pending[..])
    }
}

impl Foreign for Stack {
    fn type_name(&self) -> &'static str {
        "continuation"
    }

    fn size(&self) -> usize {
        self.bytes_held()
    }
}
