//! The loop that drives the evaluator, and its dealings with the rest of the laboratory.

use lisplab_dynamic::{Dynamic, Funarg};
use lisplab_machine::{
    Binding, Code, Engine, Environment, Exit, Form, Inspect, LambdaId, Place, TRACE_LENGTH,
};
use lisplab_runtime::{
    Control, Error, Host, Kind, Next, PendingCall, Result, Resume, Runtime, Span, State, Trace,
    Tracer, Value,
};

use crate::eval::{Evaluator, Step};
use crate::function::{Heads, Parameters};
use crate::prelude;
use crate::stack::{Frame, Stack};

impl<B: Binding> Evaluator<B> {
    /// An evaluator with its prelude loaded. The runtime must have had [`crate::install`].
    pub fn new(rt: &mut Runtime) -> Self {
        let mut evaluator = Evaluator {
            environment: Environment::new(rt, Dynamic(Funarg::Plain)),
            stack: Stack::EMPTY,
            heads: Heads::new(rt),
            parameters: Parameters::default(),
            arguments: Vec::new(),
            resting_at: Span::NONE,
        };
        prelude::load(rt, |rt, cell| evaluator.execute(rt, Next::Call(cell)).map(drop));
        evaluator
    }

    fn execute(&mut self, rt: &mut Runtime, next: Next) -> Result<Exit> {
        let mut step = self.follow(rt, next)?;
        loop {
            step = match step {
                Step::Eval(cell) => self.eval(rt, cell)?,
                Step::Return(value) if self.stack.leave(rt, &mut self.environment, value) => step,
                Step::Return(value) => match self.stack.frames.pop() {
                    Some(frame) => self.resume(rt, frame, value)?,
                    None => return Ok(Exit::Finished(value)),
                },
            };
            if rt.heap.wants_collection() {
                let (Step::Eval(in_hand) | Step::Return(in_hand)) = step;
                rt.make_room(&[self, &in_hand])?;
            }
            if rt.watching && !rt.events.is_empty() {
                return Ok(Exit::Yielded(Next::Return(self.pause(step))));
            }
        }
    }

    /// Turns `step` into the return of a value, so that the continuation alone says what is next.
    fn pause(&mut self, step: Step) -> Value {
        match step {
            Step::Return(value) => value,
            Step::Eval(cell) => {
                self.stack.frames.push(Frame::Paused(cell));
                Value::NIL
            }
        }
    }

    /// Goes on with a frame that [`Host::push_frame`] has left.
    #[cold]
    pub(crate) fn resume_builtin(
        &mut self,
        rt: &mut Runtime,
        resume: Resume,
        saved: Value,
        value: Value,
    ) -> Result<Step> {
        let [place, state @ ..] = rt.heap.unpack::<5>(saved);
        self.environment.restore(rt, Place::unpack(&rt.heap, place));
        let next = resume(&mut Control { rt, host: self }, value, state)?;
        self.follow(rt, next)
    }
}

impl<B: Binding> Engine for Evaluator<B> {
    /// The cell that [`crate::Valisp`] has made. It is evaluated in the current environment.
    fn load(&mut self, _rt: &mut Runtime, code: &Code, thunk: LambdaId) -> Result<Value> {
        let body = &code[code[thunk].body];
        match body.form {
            Form::Constant(cell) if cell.is_pair() => Ok(cell),
            _ => Err(Error::syntax(body.span, "this evaluator takes data, not core forms")),
        }
    }

    fn run(&mut self, rt: &mut Runtime, _code: &Code, next: Next) -> Result<Exit> {
        let exit = self.execute(rt, next);
        self.resting_at = self.stack.list_span(rt, self.stack.form);
        exit.map_err(|error| error.at(self.resting_at))
    }

    fn clear(&mut self, _rt: &mut Runtime) {
        self.stack = Stack::EMPTY;
    }

    fn return_to_top_level(&mut self, rt: &mut Runtime) {
        self.environment.restore(rt, self.environment.top_level());
    }

    fn site(&self, _code: &Code) -> Span {
        self.resting_at
    }

    fn pending_calls(&self, rt: &Runtime, _code: &Code) -> Vec<PendingCall> {
        let calls = self.stack.pending.iter().rev().filter_map(|pending| pending.call);
        let calls =
            calls.map(|(form, function)| PendingCall { function, site: rt.list_span(form) });
        calls.take(TRACE_LENGTH).collect()
    }

    fn advise(&self, rt: &Runtime, error: &mut Error) {
        self.environment.advise(rt, error);
    }

    fn inspect(&mut self) -> Option<&mut dyn Inspect> {
        Some(&mut self.environment)
    }
}

/// No program can ask for these. They serve to evaluate something in a run that is paused.
impl<B: Binding> Host for Evaluator<B> {
    fn push_frame(&mut self, rt: &mut Runtime, resume: Resume, [a, b, c, d]: State) {
        let place = self.environment.suspend().pack(&mut rt.heap);
        let saved = rt.heap.block(Kind::Internal, &[place, a, b, c, d]);
        self.stack.frames.push(Frame::Builtin(resume, saved));
    }

    fn capture(&mut self, rt: &mut Runtime) -> Value {
        rt.heap.foreign(self.stack.clone())
    }

    fn reinstate(&mut self, rt: &mut Runtime, continuation: Value) {
        self.stack.clone_from(rt.heap.as_foreign(continuation).expect("`capture` made it"));
    }

    fn environment(&mut self, _rt: &mut Runtime) -> Value {
        self.environment.inheritance()
    }

    fn enter(&mut self, rt: &mut Runtime, environment: Value) {
        self.environment.inherit(rt, environment);
    }
}

impl<B: Binding> Trace for Evaluator<B> {
    fn trace(&self, tracer: &mut Tracer) {
        self.environment.trace(tracer);
        self.stack.trace(tracer);
    }

    fn bytes_held(&self) -> usize {
        self.environment.bytes_held() + self.stack.bytes_held()
    }
}
