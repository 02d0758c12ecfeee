//! The virtual machine: a small fast loop in [`dispatch`], and around it all that is rare.
//!
//! Outside that loop the VM is in one of two states. Either it is in the middle of a function, at
//! `pc`; or its window holds nothing but a link, and a [`Next`] says what to do for that link.

mod arithmetic;
mod calls;
mod dispatch;
mod raw;
mod stack;
mod uncommon;

use lisplab_machine::{Code, Engine, Exit, LambdaId, TRACE_LENGTH};
use lisplab_runtime::{
    Error, Host, Kind, Next, PendingCall, Result, Resume, Runtime, Span, State, Trace, Tracer,
    Value,
};

use self::dispatch::Stop;
use self::stack::Stack;
use crate::compile;
use crate::instruction::{Pc, Reg};
use crate::program::{Note, Program};

/// The bytecode engine.
pub struct Vm {
    program: Program,
    stack: Stack,
    /// The next instruction.
    pc: Pc,
    /// The instruction whose call is being made.
    site: Pc,
    /// Spare room for the arguments of a built-in that may change the stack.
    arguments: Vec<Value>,
}

/// The window of a waiting built-in: a link, the closure that tail-called it or else the empty
/// list, its resume, its site, and its state.
const BUILTIN_WINDOW: usize = 4 + size_of::<State>() / size_of::<Value>();

/// Why the VM stops running code.
enum Halt {
    Exit(Exit),
    Failed(Error),
}

/// Slow work either leaves the VM ready to go on at `pc`, or halts it. The box keeps the first
/// outcome, which is the common one, in a register.
type Flow = Result<(), Box<Halt>>;

impl From<Error> for Box<Halt> {
    #[cold]
    fn from(error: Error) -> Box<Halt> {
        Box::new(Halt::Failed(error))
    }
}

impl Vm {
    /// A VM with no code.
    pub fn new(rt: &Runtime) -> Vm {
        let mut stack = Stack::new();
        stack.clear(rt.meter.max_depth());
        let (pc, site) = (Program::UNDERFLOW, Program::UNDERFLOW);
        Vm { program: Program::new(), stack, pc, site, arguments: Vec::new() }
    }

    /// Runs until it halts.
    fn execute(&mut self, rt: &mut Runtime, code: &Code, next: Next) -> Flow {
        self.follow(rt, code, next)?;
        loop {
            match self.dispatch(rt) {
                Stop::Uncommon => self.uncommon(rt, code)?,
                Stop::Collect => {
                    let collected = self.collect_within(rt, self.note(self.pc - 1));
                    collected.map_err(|error| self.fail_within(rt, error))?;
                }
                Stop::Failed(error) => return Err(self.builtin_failed(rt, error).into()),
            }
        }
    }

    #[inline(always)]
    fn note(&self, pc: Pc) -> Note {
        self.program.notes[pc as usize]
    }

    #[inline(always)]
    fn register(&mut self, register: Reg) -> &mut Value {
        &mut self.stack.values[self.stack.base + register.index()]
    }

    fn span_at(&self, code: &Code, pc: Pc) -> Span {
        self.note(pc).expr.map_or(Span::NONE, |expr| code[expr].span)
    }

    /// Collects, if the heap wants it, in the middle of the instruction that has this note.
    #[inline]
    fn collect_within(&mut self, rt: &mut Runtime, note: Note) -> Result<()> {
        self.collect(rt, note.live.into())
    }

    /// Collects, if the heap wants it, while `live` registers are in use.
    #[inline(always)]
    fn collect(&mut self, rt: &mut Runtime, live: usize) -> Result<()> {
        if !rt.heap.wants_collection() {
            return Ok(());
        }
        self.stack.shrink_to(live, self.program.window);
        rt.make_room(&[self])
    }

    /// Turns the failure of the instruction before `pc` into that of a call made there, so that a
    /// handler has a window to run in.
    #[cold]
    fn fail_within(&mut self, rt: &mut Runtime, error: Error) -> Error {
        self.site = self.pc - 1;
        let live = self.note(self.site).live.into();
        self.stack.open(&mut rt.heap, self.pc, live, self.program.window);
        self.stack.calls_left -= 1;
        error
    }

    #[cold]
    fn builtin_failed(&mut self, rt: &mut Runtime, error: Error) -> Error {
        let site = self.note(self.pc - 1).site.map(|site| &self.program.sites[site as usize]);
        let primitive = site.and_then(|site| rt.as_primitive(site.callee.procedure));
        let error = error.within(primitive.map_or("%", |primitive| primitive.name));
        self.fail_within(rt, error)
    }

    /// Deals with any global that has changed under inlined code.
    #[inline(always)]
    fn heed_redefinitions(&mut self, rt: &mut Runtime) -> Result<()> {
        if rt.globals.any_changed() {
            let undone = compile::undo_inlining(rt, &mut self.program);
            self.stack.ensure(&mut rt.heap, self.program.window);
            return undone;
        }
        Ok(())
    }
}

impl Engine for Vm {
    fn load(&mut self, rt: &mut Runtime, code: &Code, thunk: LambdaId) -> Result<Value> {
        self.heed_redefinitions(rt)?;
        let entrance = compile::compile(rt, code, &mut self.program, thunk);
        self.stack.ensure(&mut rt.heap, self.program.window);
        Ok(rt.heap.block(Kind::Closure, &[thunk.to_value(), entrance?.0]))
    }

    fn run(&mut self, rt: &mut Runtime, code: &Code, next: Next) -> Result<Exit> {
        match *self.execute(rt, code, next).expect_err("only a halt ends the loop") {
            Halt::Exit(exit) => Ok(exit),
            Halt::Failed(error) => Err(error.at(self.site(code))),
        }
    }

    fn clear(&mut self, rt: &mut Runtime) {
        self.stack.clear(rt.meter.max_depth());
        self.stack.shrink_to(1, self.program.window);
    }

    fn site(&self, code: &Code) -> Span {
        self.span_at(code, self.site)
    }

    fn pending_calls(&self, rt: &Runtime, code: &Code) -> Vec<PendingCall> {
        let mut calls = Vec::new();
        // A function is known by its own window, and where it was called from by the next one down.
        let function_of = |window: &[Value]| {
            let closure =
                Some(window[Reg::CLOSURE.index()]).filter(|word| word.is(Kind::Closure))?;
            let lambda = &code[LambdaId::from_value(rt.heap.field(closure, 0))];
            lambda.entry.is_function().then_some(lambda.name)
        };
        let mut running = function_of(&self.stack.values[self.stack.base..]);
        for (window, link) in self.stack.callers(&rt.heap) {
            let is_builtin = link.pc() == Program::RESUME;
            let site = if is_builtin { window[3].to_count() as Pc } else { link.pc() - 1 };
            calls.extend(
                running
                    .take()
                    .map(|function| PendingCall { function, site: self.span_at(code, site) }),
            );
            if calls.len() == TRACE_LENGTH {
                break;
            }
            running = function_of(window);
        }
        calls.extend(running.map(|function| PendingCall { function, site: rt.top_level_form }));
        calls
    }

    fn advise(&self, rt: &Runtime, error: &mut Error) {
        lisplab_machine::advise_on_scope(&lisplab_lexical::Lexical, rt, error);
    }
}

impl Host for Vm {
    fn push_frame(&mut self, rt: &mut Runtime, resume: Resume, state: State) {
        let index = rt.resumes.number(resume) as usize;
        let window = &mut self.stack.values[self.stack.base..][..BUILTIN_WINDOW];
        window[2..4].copy_from_slice(&[Value::count(index), Value::count(self.site as usize)]);
        window[4..].copy_from_slice(&state);
        // A built-in is no pending call: if one was counted for it, its callee takes that over.
        self.stack.calls_left -= isize::from(window[Reg::CLOSURE.index()] != Value::NIL);
        self.stack.open(&mut rt.heap, Program::RESUME, BUILTIN_WINDOW, self.program.window);
    }

    fn capture(&mut self, rt: &mut Runtime) -> Value {
        self.stack.capture(&mut rt.heap)
    }

    fn reinstate(&mut self, rt: &mut Runtime, continuation: Value) {
        self.stack.reinstate(&rt.heap, continuation);
    }
}

impl Trace for Vm {
    fn trace(&self, tracer: &mut Tracer) {
        self.stack.trace(tracer);
    }

    fn bytes_held(&self) -> usize {
        self.stack.bytes_held()
    }
}
