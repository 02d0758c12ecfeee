//! `apply`: making closures, and calling them and every other sort of procedure.

use lisplab_library::{control, records};
use lisplab_runtime::{Control, EventKind, Kind, Name, Next, Result, Resume, Runtime, Span, Value};

use super::{Machine, Step};
use crate::{Binding, Code, ExprId, LambdaId, Scope};

impl<S: Scope, B: Binding> Machine<S, B> {
    /// A closure: `[lambda, what the scope rule captures, carried value…]`.
    pub(super) fn close(&mut self, rt: &mut Runtime, code: &Code, id: LambdaId) -> Result<Value> {
        let lambda = &code[id];
        let head = [id.to_value(), self.environment.capture(&mut rt.heap, lambda.entry)];
        if lambda.carried.is_empty() {
            return Ok(rt.heap.block(Kind::Closure, &head));
        }
        let fields = [&head[..], &self.carry(rt, &lambda.carried)?].concat();
        Ok(rt.heap.block(Kind::Closure, &fields))
    }

    /// The values of the hidden variables that a body must see whatever the scope rule.
    pub(super) fn carry(&mut self, rt: &mut Runtime, names: &[Name]) -> Result<Vec<Value>> {
        names.iter().map(|&name| self.environment.lookup(rt, name, Span::NONE)).collect()
    }

    /// Calls the procedure that lies under `count` arguments on the stack, and pops them all.
    #[inline(always)]
    pub(super) fn apply(&mut self, rt: &mut Runtime, code: &Code, count: usize) -> Result<Step> {
        let start = self.stack.values.len() - count;
        let procedure = self.stack.values[start - 1];
        if procedure.is(Kind::Closure) {
            return self.apply_closure(rt, code, procedure, start);
        }
        if !rt.watching
            && let Some(result) = compute(rt, procedure, &self.stack.values[start..])
        {
            self.stack.values.truncate(start - 1);
            return result.map(Step::Return);
        }
        self.apply_builtin(rt, code, procedure, start)
    }

    #[inline(always)]
    fn apply_closure(
        &mut self,
        rt: &mut Runtime,
        code: &Code,
        closure: Value,
        start: usize,
    ) -> Result<Step> {
        let [id, captured] = rt.heap.unpack(closure);
        let id = LambdaId::from_value(id);
        let lambda = &code[id];
        let count = self.stack.values.len() - start;
        if !lambda.arity.accepts(count) {
            return Err(control::wrong_count(rt, closure, count));
        }
        if lambda.entry.is_function() {
            self.begin_call(rt, code, id, start)?;
        }
        if !lambda.arity.is_fixed() {
            lambda.arity.gather(&mut rt.heap, &mut self.stack.values, start);
        }
        self.environment.enter(rt, lambda.entry, captured);
        if !lambda.carried.is_empty() {
            let mut carried = rt.heap.fields(closure)[2..].to_vec();
            self.environment.bind(rt, &lambda.carried, &[], &mut carried);
        }
        self.bind(rt, &lambda.parameters);
        self.stack.values.pop();
        Ok(Step::Eval(lambda.body))
    }

    /// Counts a call of one of the program's functions against the limits, and reports it.
    #[inline(always)]
    fn begin_call(
        &mut self,
        rt: &mut Runtime,
        code: &Code,
        id: LambdaId,
        start: usize,
    ) -> Result<()> {
        rt.meter.step()?;
        let site = self.site.unwrap_or(code[id].body);
        let tail = self.stack.begin_call(id, site);
        let depth = self.stack.depth;
        if depth > rt.meter.max_depth() {
            return Err(rt.meter.too_deep());
        }
        if depth.is_multiple_of(4096) && !tail {
            // A recursion that binds nothing allocates nothing, but its stack is memory too.
            rt.heap.charge(4096 * 64);
            rt.meter.check_probes(rt.costs.probes)?;
        }
        if rt.watching {
            let (function, arguments) =
                (self.stack.values[start - 1], self.stack.values[start..].to_vec());
            rt.emit(code[site].span, EventKind::Call { function, arguments, tail, depth });
        }
        Ok(())
    }

    /// Calls what is no closure, by way of the library.
    #[inline(never)]
    fn apply_builtin(
        &mut self,
        rt: &mut Runtime,
        code: &Code,
        procedure: Value,
        start: usize,
    ) -> Result<Step> {
        let mut arguments = std::mem::take(&mut self.arguments);
        arguments.clear();
        arguments.extend(self.stack.values.drain(start - 1..).skip(1));
        let next = control::apply(&mut Control { rt, host: self }, procedure, &arguments);
        if rt.watching && procedure.is_procedure() {
            let result = if let Ok(Next::Return(value)) = next { Some(value) } else { None };
            let event =
                EventKind::Primitive { function: procedure, arguments: arguments.clone(), result };
            rt.emit(self.site.map_or(Span::NONE, |site| code[site].span), event);
        }
        self.arguments = arguments;
        self.after_builtin(rt, code, next)
    }

    /// Goes on with a built-in that has waited for `value`.
    #[inline(never)]
    pub(super) fn resume_builtin(
        &mut self,
        rt: &mut Runtime,
        code: &Code,
        resume: Resume,
        site: Option<ExprId>,
        value: Value,
    ) -> Result<Step> {
        self.site = site;
        let state = self.stack.pop_values();
        let next = resume(&mut Control { rt, host: self }, value, state);
        self.after_builtin(rt, code, next)
    }

    fn after_builtin(&mut self, rt: &mut Runtime, code: &Code, next: Result<Next>) -> Result<Step> {
        if rt.globals.any_changed() {
            self.shortcuts.update(rt, code);
        }
        rt.meter.breathe()?;
        Ok(self.follow(rt, next?))
    }
}

/// Calls `procedure` if all that it does is to compute a value.
#[inline(always)]
fn compute(rt: &mut Runtime, procedure: Value, arguments: &[Value]) -> Option<Result<Value>> {
    if !procedure.is(Kind::RecordProcedure) {
        return rt.call_plain(procedure, arguments);
    }
    let is_right = records::arity(&rt.heap, procedure).accepts(arguments.len());
    is_right.then(|| records::apply(rt, procedure, arguments))
}
