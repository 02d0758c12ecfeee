//! The calls that the inner loop leaves out: of built-ins, by built-ins, and with optional arguments.

use lisplab_library::control;
use lisplab_machine::{Code, Exit, LambdaId};
use lisplab_runtime::{Control, Kind, Next, Result, Runtime, Value};

use super::{BUILTIN_WINDOW, Flow, Vm};
use crate::instruction::{Pc, Reg};
use crate::program::Entrance;

impl Vm {
    /// Does what a built-in has asked for.
    #[inline(always)]
    pub(super) fn follow(&mut self, rt: &mut Runtime, code: &Code, next: Next) -> Result<Flow> {
        self.heed_redefinitions(rt)?;
        match next {
            Next::Call(closure) if closure.is(Kind::Closure) => self.enter(rt, code, closure),
            Next::Call(procedure) => {
                rt.meter.breathe()?;
                let arguments =
                    std::mem::replace(&mut rt.arguments, std::mem::take(&mut self.arguments));
                let next = self.apply_builtin(rt, procedure, &arguments);
                self.arguments = arguments;
                next.map(Flow::Do)
            }
            Next::Return(value) => {
                *self.register(Reg::CLOSURE) = value;
                self.collect(rt, 2)?;
                self.pc = self.stack.give_back(value);
                Ok(Flow::Dispatch)
            }
            Next::Evaluate { .. } => Ok(Flow::Exit(Exit::Yielded(next))),
        }
    }

    #[inline(always)]
    fn apply_builtin(
        &mut self,
        rt: &mut Runtime,
        procedure: Value,
        arguments: &[Value],
    ) -> Result<Next> {
        control::apply(&mut Control { rt, host: self }, procedure, arguments)
    }

    /// Makes the call of the instruction before `pc`, whose window is the current one.
    #[inline]
    pub(super) fn call(&mut self, rt: &mut Runtime, function: Value, count: u16) -> Flow {
        self.site = self.pc - 1;
        let first = self.stack.base + Reg::ARGUMENTS.index();
        rt.arguments.clear();
        rt.arguments.extend_from_slice(&self.stack.values[first..first + usize::from(count)]);
        Flow::Do(Next::Call(function))
    }

    /// Starts `closure` on [`Runtime::arguments`], in the current window.
    #[inline(always)]
    fn enter(&mut self, rt: &mut Runtime, code: &Code, closure: Value) -> Result<Flow> {
        let [lambda, entrance] = rt.heap.unpack(closure);
        let (entrance, count) = (Entrance(entrance), rt.arguments.len());
        if count >= usize::from(u16::MAX) || !entrance.admits(count as u16) {
            if self.adapt(rt, code, closure, LambdaId::from_value(lambda))? {
                self.count_call(rt)?;
            }
        } else {
            self.count_call(rt)?;
        }
        let window = &mut self.stack.values[self.stack.base..];
        window[Reg::CLOSURE.index()] = closure;
        window[Reg::ARGUMENTS.index()..]
            .iter_mut()
            .zip(&rt.arguments)
            .for_each(|(to, &argument)| *to = argument);
        self.collect(rt, Reg::ARGUMENTS.index() + rt.arguments.len())?;
        self.pc = entrance.start();
        Ok(Flow::Dispatch)
    }

    #[inline(always)]
    fn count_call(&self, rt: &mut Runtime) -> Result<()> {
        rt.meter.step()?;
        if self.stack.calls_left < 0 { Err(rt.meter.too_deep()) } else { Ok(()) }
    }

    /// Gives the arguments the shape of the parameters, and says whether the call is a step.
    fn adapt(
        &mut self,
        rt: &mut Runtime,
        code: &Code,
        closure: Value,
        lambda: LambdaId,
    ) -> Result<bool> {
        let lambda = &code[lambda];
        if !lambda.arity.accepts(rt.arguments.len()) {
            return Err(control::wrong_count(rt, closure, rt.arguments.len()));
        }
        lambda.arity.gather(&mut rt.heap, &mut rt.arguments, 0);
        Ok(lambda.entry.is_function())
    }

    /// Goes on with the built-in whose window is the current one.
    #[inline]
    pub(super) fn resume(&mut self, rt: &mut Runtime) -> Result<Flow> {
        let window = &self.stack.values[self.stack.base..];
        let [_, resume, site, state @ .., value]: [Value; BUILTIN_WINDOW + 1] =
            std::array::from_fn(|index| window[index]);
        // A waiting built-in is no pending call, but the return to it has counted one off.
        self.stack.calls_left -= 1;
        self.site = site.to_count() as Pc;
        rt.meter.breathe()?;
        let resume = self.resumes[resume.to_count()];
        resume(&mut Control { rt, host: self }, value, state).map(Flow::Do)
    }

    /// Goes on after the oldest window on the stack has returned.
    pub(super) fn underflow(&mut self, rt: &mut Runtime) -> Flow {
        let value = std::mem::replace(self.register(Reg::LINK), super::stack::Link::UNDERFLOW.0);
        self.stack.calls_left -= 1;
        if !self.stack.refill(&mut rt.heap, self.program.window) {
            return Flow::Exit(Exit::Finished(value));
        }
        self.pc = self.stack.give_back(value);
        Flow::Dispatch
    }
}
