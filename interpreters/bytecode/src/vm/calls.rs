//! The calls that the inner loop leaves out: of built-ins, by built-ins, and with optional arguments.

use lisplab_library::control;
use lisplab_machine::{Code, Exit, LambdaId};
use lisplab_runtime::{Arity, Control, Kind, Next, Result, Runtime, Value};

use super::stack::Link;
use super::{BUILTIN_WINDOW, Flow, Halt, Vm};
use crate::instruction::{Pc, Reg};
use crate::program::Entrance;

impl Vm {
    /// Does what a built-in has asked for.
    #[inline(always)]
    pub(super) fn follow(&mut self, rt: &mut Runtime, code: &Code, mut next: Next) -> Flow {
        loop {
            self.heed_redefinitions(rt)?;
            match next {
                Next::Call(closure) if closure.is(Kind::Closure) => {
                    return Ok(self.enter(rt, code, closure)?);
                }
                Next::Call(procedure) => {
                    rt.meter.breathe()?;
                    let arguments =
                        std::mem::replace(&mut rt.arguments, std::mem::take(&mut self.arguments));
                    let applied =
                        control::apply(&mut Control { rt, host: self }, procedure, &arguments);
                    self.arguments = arguments;
                    next = applied?;
                }
                Next::Return(value) => return Ok(self.give_back(rt, value)?),
                Next::Evaluate { .. } => return Err(Box::new(Halt::Exit(Exit::Yielded(next)))),
            }
        }
    }

    #[inline(always)]
    pub(super) fn give_back(&mut self, rt: &mut Runtime, value: Value) -> Result<()> {
        if rt.heap.wants_collection() {
            *self.register(Reg::CLOSURE) = value;
            self.collect(rt, 2)?;
        }
        self.pc = self.stack.give_back(value);
        Ok(())
    }

    /// Makes the call of the instruction before `pc`, whose window is the current one.
    #[inline(always)]
    pub(super) fn call(
        &mut self,
        rt: &mut Runtime,
        code: &Code,
        function: Value,
        count: u16,
    ) -> Flow {
        self.site = self.pc - 1;
        let first = self.stack.base + Reg::ARGUMENTS.index();
        let arguments = &self.stack.values[first..first + usize::from(count)];
        if let Some(result) = rt.call_plain(function, arguments) {
            self.heed_redefinitions(rt)?;
            return Ok(self.give_back(rt, result?)?);
        }
        if let Some((closure, named)) = clause_for(rt, code, function, count.into()) {
            return Ok(self.enter_in_place(rt, closure, named, count.into())?);
        }
        rt.arguments.clear();
        arguments.iter().for_each(|&argument| rt.arguments.push(argument));
        self.follow(rt, code, Next::Call(function))
    }

    /// Starts `closure` on the `count` arguments in the window, all after the `named` ones in a list.
    #[inline(always)]
    fn enter_in_place(
        &mut self,
        rt: &mut Runtime,
        closure: Value,
        named: Option<usize>,
        count: usize,
    ) -> Result<()> {
        self.count_call(rt)?;
        let window = &mut self.stack.values[self.stack.base..];
        window[Reg::CLOSURE.index()] = closure;
        let arguments = &mut window[Reg::ARGUMENTS.index()..];
        if let Some(named) = named {
            arguments[named] = rt.heap.list(&arguments[named..count]);
        }
        self.collect(rt, Reg::ARGUMENTS.index() + named.map_or(count, |named| named + 1))?;
        self.pc = Entrance(rt.heap.field(closure, 1)).start();
        Ok(())
    }

    /// Starts `closure` on [`Runtime::arguments`], in the current window.
    #[inline(always)]
    fn enter(&mut self, rt: &mut Runtime, code: &Code, closure: Value) -> Result<()> {
        let [lambda, entrance] = rt.heap.unpack(closure);
        let (entrance, count) = (Entrance(entrance), rt.arguments.len());
        let goes_straight_in = count < usize::from(u16::MAX) && entrance.admits(count as u16);
        if goes_straight_in || self.adapt(rt, code, closure, LambdaId::from_value(lambda))? {
            self.count_call(rt)?;
        }
        let window = &mut self.stack.values[self.stack.base..];
        window[Reg::CLOSURE.index()] = closure;
        match rt.arguments[..] {
            [only] => window[Reg::ARGUMENTS.index()] = only,
            ref all => window[Reg::ARGUMENTS.index()..][..all.len()].copy_from_slice(all),
        }
        self.collect(rt, Reg::ARGUMENTS.index() + rt.arguments.len())?;
        self.pc = entrance.start();
        Ok(())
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
    pub(super) fn resume(&mut self, rt: &mut Runtime, code: &Code) -> Flow {
        let window = &self.stack.values[self.stack.base..][..=BUILTIN_WINDOW];
        let [_, closure, resume, site, state @ .., value]: [Value; BUILTIN_WINDOW + 1] =
            std::array::from_fn(|index| window[index]);
        // The return has counted off a call. If that was the built-in's own, it has it back.
        self.stack.calls_left -= isize::from(closure == Value::NIL);
        self.site = site.to_count() as Pc;
        rt.meter.breathe()?;
        let resume = rt.resumes[resume.to_count() as u32];
        let next = resume(&mut Control { rt, host: self }, value, state)?;
        self.follow(rt, code, next)
    }

    /// Goes on after the oldest window on the stack has returned.
    pub(super) fn underflow(&mut self, rt: &mut Runtime) -> Flow {
        let value = std::mem::replace(self.register(Reg::LINK), Link::UNDERFLOW.0);
        self.stack.calls_left -= 1;
        if !self.stack.refill(&mut rt.heap, self.program.window) {
            return Err(Box::new(Halt::Exit(Exit::Finished(value))));
        }
        self.pc = self.stack.give_back(value);
        Ok(())
    }
}

/// The function of the program that takes `count` arguments when `procedure` is called, if it has
/// no optional parameter; and how many parameters come before its rest parameter, if it has one.
#[inline(always)]
fn clause_for(
    rt: &Runtime,
    code: &Code,
    procedure: Value,
    count: usize,
) -> Option<(Value, Option<usize>)> {
    let clauses = if procedure.is(Kind::CaseLambda) {
        rt.heap.fields(procedure)
    } else {
        std::slice::from_ref(&procedure)
    };
    let lambda_of = |closure: Value| {
        closure.is(Kind::Closure).then(|| &code[LambdaId::from_value(rt.heap.field(closure, 0))])
    };
    let mut lambdas = clauses.iter().map_while(|&closure| Some((closure, lambda_of(closure)?)));
    let (closure, lambda) = lambdas.find(|(_, lambda)| lambda.arity.accepts(count))?;
    let Arity { required, optional, rest } = lambda.arity;
    (optional == 0 && lambda.entry.is_function()).then_some((closure, rest.then_some(required)))
}
