//! The reference evaluator, generic over the scope rule and the binding strategy.
//!
//! It is the textbook `eval` and `apply`, turned inside out. Where those would call themselves on a
//! subform, the machine pushes a frame that says what is left to do, and loops.

mod apply;
mod direct;
mod eval;
mod quick;
mod stack;

use lisplab_runtime::{
    Error, EventKind, Host, Name, Next, PendingCall, Result, Resume, Runtime, Span, State, Trace,
    Tracer, Value,
};

use self::direct::Shortcuts;
use self::stack::{Stack, Task};
use crate::{
    Binding, Code, Engine, Environment, Exit, ExprId, Inspect, LambdaId, Scope, TRACE_LENGTH,
};

/// The reference evaluator.
pub struct Machine<S, B> {
    environment: Environment<S, B>,
    stack: Stack,
    shortcuts: Shortcuts<S, B>,
    /// The call that is being made, which a built-in's errors and frames refer to.
    site: Option<ExprId>,
    /// Spare room for the arguments of a built-in that may change the stack.
    arguments: Vec<Value>,
}

/// What the machine does next.
#[derive(Clone, Copy)]
enum Step {
    /// Evaluate a form.
    Eval(ExprId),
    /// Give a value to the top frame.
    Return(Value),
    /// Call the procedure that lies under this many arguments on the stack.
    Apply(usize),
    /// Leave the loop.
    Finish(Value),
    /// Have the form on top of the stack expanded, in the environment under it.
    Expand,
}

impl<S: Scope, B: Binding> Machine<S, B> {
    /// A machine with the scope rule `scope`.
    pub fn new(rt: &mut Runtime, scope: S) -> Self {
        let environment = Environment::new(rt, scope);
        let stack = Stack::new(environment.place());
        let shortcuts = Shortcuts::new();
        Machine { environment, stack, shortcuts, site: None, arguments: Vec::new() }
    }

    fn execute(&mut self, rt: &mut Runtime, code: &Code, mut step: Step) -> Result<Exit> {
        loop {
            step = match step {
                Step::Eval(mut expr) => loop {
                    match self.eval(rt, code, expr)? {
                        Step::Eval(next) if !rt.watching && !rt.heap.wants_collection() => {
                            expr = next
                        }
                        step => break step,
                    }
                },
                Step::Return(value) => self.give(rt, code, value)?,
                Step::Apply(count) => self.apply(rt, code, count)?,
                Step::Finish(value) => return Ok(Exit::Finished(value)),
                Step::Expand => {
                    let [environment, form] = self.stack.pop_values();
                    return Ok(Exit::Yielded(Next::Evaluate { form, environment }));
                }
            };
            if rt.heap.wants_collection() {
                let in_hand = match step {
                    Step::Return(value) | Step::Finish(value) => value,
                    _ => Value::NIL,
                };
                rt.make_room(&[self, &in_hand])?;
            }
            if rt.watching
                && !rt.events.is_empty()
                && let Some(value) = self.pause(step)
            {
                return Ok(Exit::Yielded(Next::Return(value)));
            }
        }
    }

    /// Turns `step` into the return of a value, so that the continuation alone says what is next.
    #[cold]
    fn pause(&mut self, step: Step) -> Option<Value> {
        match step {
            Step::Return(value) => Some(value),
            Step::Eval(expr) => {
                self.stack.push(Task::Paused(expr), self.environment.place());
                Some(Value::UNSPECIFIED)
            }
            Step::Apply(_) | Step::Finish(_) | Step::Expand => None,
        }
    }

    /// Pops the top frame and goes on with it.
    #[inline(always)]
    fn give(&mut self, rt: &mut Runtime, code: &Code, value: Value) -> Result<Step> {
        if let Some(call) = self.stack.end_call()
            && rt.watching
        {
            let depth = self.stack.depth + 1;
            rt.emit(code[call.site].span, EventKind::Return { value, depth });
            return Ok(Step::Return(value));
        }
        let Some(frame) = self.stack.pop(&rt.heap) else { return Ok(Step::Finish(value)) };
        self.environment.restore(rt, frame.place);
        match frame.task {
            Task::Form { expr, done } => self.resume(rt, code, expr, done as usize, value),
            Task::Builtin { resume, site } => {
                self.resume_builtin(rt, code, rt.resumes[resume], site, value)
            }
            Task::Paused(expr) => Ok(Step::Eval(expr)),
            Task::Finish => Ok(Step::Finish(value)),
        }
    }

    /// The step that does what a built-in asks for.
    #[inline]
    fn follow(&mut self, rt: &mut Runtime, next: Next) -> Step {
        match next {
            Next::Return(value) => Step::Return(value),
            Next::Call(procedure) => {
                self.stack.values.push(procedure);
                self.stack.values.extend_from_slice(&rt.arguments);
                Step::Apply(rt.arguments.len())
            }
            Next::Evaluate { form, environment } => {
                self.stack.values.extend([environment, form]);
                Step::Expand
            }
        }
    }
}

impl<S: Scope, B: Binding> Engine for Machine<S, B> {
    fn load(&mut self, rt: &mut Runtime, code: &Code, thunk: LambdaId) -> Result<Value> {
        self.shortcuts.update(rt, code);
        self.close(rt, code, thunk)
    }

    fn run(&mut self, rt: &mut Runtime, code: &Code, next: Next) -> Result<Exit> {
        self.shortcuts.are_open = !rt.watching && self.environment.always_sees_globals();
        let step = self.follow(rt, next);
        self.execute(rt, code, step).map_err(|error| error.at(self.site(code)))
    }

    fn clear(&mut self, _rt: &mut Runtime) {
        self.stack = Stack::new(self.environment.top_level());
    }

    fn return_to_top_level(&mut self, rt: &mut Runtime) {
        self.environment.restore(rt, self.environment.top_level());
        self.site = None;
    }

    fn site(&self, code: &Code) -> Span {
        self.site.map_or(Span::NONE, |site| code[site].span)
    }

    fn pending_calls(&self, rt: &Runtime, code: &Code) -> Vec<PendingCall> {
        let calls = self.stack.calls(&rt.heap).take(TRACE_LENGTH);
        calls
            .map(|call| PendingCall {
                function: code[call.lambda].name,
                site: code[call.site].span,
            })
            .collect()
    }

    fn advise(&self, rt: &Runtime, error: &mut Error) {
        self.environment.advise(rt, error);
    }

    fn inspect(&mut self) -> Option<&mut dyn Inspect> {
        Some(&mut self.environment)
    }
}

impl<S: Scope, B: Binding> Host for Machine<S, B> {
    fn push_frame(&mut self, rt: &mut Runtime, resume: Resume, state: State) {
        let resume = rt.resumes.number(resume);
        self.stack.values.extend(state);
        self.stack.push(Task::Builtin { resume, site: self.site }, self.environment.suspend());
    }

    fn capture(&mut self, rt: &mut Runtime) -> Value {
        self.stack.capture(&mut rt.heap)
    }

    fn reinstate(&mut self, rt: &mut Runtime, continuation: Value) {
        self.stack.reinstate(&rt.heap, continuation);
    }

    fn environment(&mut self, _rt: &mut Runtime) -> Value {
        self.environment.inheritance()
    }

    fn enter(&mut self, rt: &mut Runtime, environment: Value) {
        self.environment.inherit(rt, environment);
    }

    fn inherited(&mut self, rt: &mut Runtime, name: Name) -> Option<Value> {
        self.environment.inherited(rt, name)
    }

    fn set_inherited(&mut self, rt: &mut Runtime, name: Name, value: Value) {
        self.environment.set_inherited(rt, name, value);
    }
}

impl<S: Scope, B: Binding> Trace for Machine<S, B> {
    fn trace(&self, tracer: &mut Tracer) {
        self.environment.trace(tracer);
        self.stack.trace(tracer);
    }

    fn bytes_held(&self) -> usize {
        self.environment.bytes_held() + self.stack.bytes_held()
    }
}
