//! `eval`: how each core form starts, and how it goes on when one of its parts has a value.

use lisplab_runtime::{EventKind, Result, Runtime, Value};

use super::stack::Task;
use super::{Machine, Step};
use crate::{
    Binders, Binding, Case, Check, Code, Entry, ExprId, Form, Letrec, Loop, NamedLet, Order,
    Protocol, Scope,
};

/// The value of a part, if it needs no frame. If it does, the machine goes off to evaluate it, and
/// comes back through [`Machine::resume`] with `$done`.
macro_rules! part {
    ($self:ident, $rt:ident, $part:expr, $whole:ident, $done:expr) => {
        match $self.shortcuts.of($part) {
            Some(shortcut) => shortcut.take(&mut $self.environment, $rt)?,
            None => return Ok($self.descend($part, $whole, $done)),
        }
    };
}

impl<S: Scope, B: Binding> Machine<S, B> {
    /// Starts on a form.
    #[inline(always)]
    pub(super) fn eval(&mut self, rt: &mut Runtime, code: &Code, id: ExprId) -> Result<Step> {
        if let Some(shortcut) = self.shortcuts.of(id) {
            return shortcut.take(&mut self.environment, rt).map(Step::Return);
        }
        let expr = &code[id];
        let first = match &expr.form {
            Form::Constant(value) => return Ok(Step::Return(*value)),
            Form::Variable(name) => {
                return self.environment.lookup(rt, *name, expr.span).map(Step::Return);
            }
            Form::Global(name) => {
                return self.environment.lookup_global(rt, *name, expr.span).map(Step::Return);
            }
            Form::Lambda(lambda) => return self.close(rt, code, *lambda).map(Step::Return),
            Form::If(form) => {
                let test = part!(self, rt, form.test, id, 1);
                return Ok(Step::Eval(if holds(rt, code, form.test, test) {
                    form.then
                } else {
                    form.otherwise
                }));
            }
            Form::And(_) | Form::Or(_) | Form::Sequence(_) => return self.chain(rt, code, id, 0),
            Form::Call(_) => return self.call(rt, code, id, 0),
            Form::Let(_) | Form::NamedLet(_) | Form::Loop(_) => {
                return self.initialise(rt, code, id, 0);
            }
            Form::Letrec(form) => return self.letrec(rt, form),
            Form::Assign(form) => form.value,
            Form::Define(form) | Form::Initialize(form) => form.value,
            Form::Case(form) => form.key,
        };
        let value = part!(self, rt, first, id, 1);
        self.resume(rt, code, id, 1, value)
    }

    /// Goes on with a form, of which `done` parts have been evaluated. `value` is the last one's.
    #[inline(always)]
    pub(super) fn resume(
        &mut self,
        rt: &mut Runtime,
        code: &Code,
        id: ExprId,
        done: usize,
        value: Value,
    ) -> Result<Step> {
        Ok(match &code[id].form {
            Form::Call(_) => {
                self.stack.values.push(value);
                self.call(rt, code, id, done)?
            }
            Form::If(form) => Step::Eval(if holds(rt, code, form.test, value) {
                form.then
            } else {
                form.otherwise
            }),
            Form::And(parts) if !holds(rt, code, parts[done - 1], value) => Step::Return(value),
            Form::Or(parts) if holds(rt, code, parts[done - 1], value) => Step::Return(value),
            Form::And(_) | Form::Or(_) | Form::Sequence(_) => self.chain(rt, code, id, done)?,
            Form::Case(form) => Step::Eval(choose(rt, form, value)),
            Form::Assign(form) => Step::Return(self.environment.assign(rt, form, value)?),
            Form::Define(form) => {
                self.environment.define(rt, form.name, value, form.site);
                Step::Return(Value::UNSPECIFIED)
            }
            Form::Initialize(form) => {
                self.environment.assign_local(rt, form.name, value, form.site);
                Step::Return(Value::UNSPECIFIED)
            }
            Form::Loop(form) if done > form.inits.len() => {
                self.turn(rt, code, id, form, done - form.inits.len(), value)?
            }
            Form::Let(_) | Form::NamedLet(_) | Form::Loop(_) => {
                self.stack.values.push(value);
                self.initialise(rt, code, id, done)?
            }
            Form::Constant(_)
            | Form::Variable(_)
            | Form::Global(_)
            | Form::Lambda(_)
            | Form::Letrec(_) => {
                unreachable!("these forms wait for no part")
            }
        })
    }

    /// Leaves a frame for `whole`, and turns to one of its parts.
    #[inline(always)]
    fn descend(&mut self, part: ExprId, whole: ExprId, done: usize) -> Step {
        self.stack.push(Task::Form { expr: whole, done: done as u32 }, self.environment.suspend());
        Step::Eval(part)
    }

    /// `and`, `or` and `begin`, from the part after `done` on. The last part is a tail call.
    fn chain(
        &mut self,
        rt: &mut Runtime,
        code: &Code,
        id: ExprId,
        mut done: usize,
    ) -> Result<Step> {
        let (parts, stops_at) = match &code[id].form {
            Form::And(parts) => (parts, Some(false)),
            Form::Or(parts) => (parts, Some(true)),
            Form::Sequence(parts) => (parts, None),
            _ => unreachable!("the caller has matched the form"),
        };
        while done + 1 < parts.len() {
            let value = part!(self, rt, parts[done], id, done + 1);
            if stops_at == Some(rt.is_true(value)) {
                return Ok(Step::Return(value));
            }
            done += 1;
        }
        Ok(Step::Eval(parts[done]))
    }

    /// Pushes the operator and the operands of a call, from the part after `done` on, and calls.
    #[inline(always)]
    fn call(&mut self, rt: &mut Runtime, code: &Code, id: ExprId, done: usize) -> Result<Step> {
        let Form::Call(call) = &code[id].form else {
            unreachable!("the caller has matched the form")
        };
        if done == 0 {
            let operator = part!(self, rt, call.operator, id, 1);
            self.stack.values.push(operator);
        }
        // The same code twice, so that the usual protocol gets a copy with no tests of it.
        let done = done.saturating_sub(1);
        let descent = if call.protocol == Protocol::default() {
            self.operands(rt, code, id, &call.operands, Protocol::default(), done)?
        } else {
            std::hint::cold_path();
            self.operands(rt, code, id, &call.operands, call.protocol, done)?
        };
        let Step::Apply(count) = descent else { return Ok(descent) };
        self.site = Some(id);
        self.apply(rt, code, count)
    }

    /// Pushes the operands of the call `id`, from the one after `done` on.
    #[inline(always)]
    fn operands(
        &mut self,
        rt: &mut Runtime,
        code: &Code,
        id: ExprId,
        operands: &[ExprId],
        Protocol { order, check }: Protocol,
        done: usize,
    ) -> Result<Step> {
        let count = operands.len();
        for turn in done..count {
            let position = order.position(turn, count);
            if check != Check::Late {
                let operator = self.stack.values[self.stack.values.len() - 1 - turn];
                let checked = check.before_operand(rt, operator, position, count);
                checked.map_err(|error| error.at(code[id].span))?;
            }
            let operand = part!(self, rt, operands[position], id, turn + 2);
            self.stack.values.push(operand);
        }
        self.arrange(order, count);
        Ok(Step::Apply(count))
    }

    #[inline(always)]
    fn arrange(&mut self, order: Order, count: usize) {
        if order != Order::Left {
            let start = self.stack.values.len() - count;
            order.arrange(&mut self.stack.values[start..]);
        }
    }

    /// Pushes the initial values of a binding form, from the one after `done` on, and enters it.
    fn initialise(
        &mut self,
        rt: &mut Runtime,
        code: &Code,
        id: ExprId,
        done: usize,
    ) -> Result<Step> {
        let form = &code[id].form;
        let (inits, order) = match form {
            Form::Let(form) => (&form.inits, form.order),
            Form::NamedLet(form) => (&form.inits, form.order),
            Form::Loop(form) => (&form.inits, form.order),
            _ => unreachable!("the caller has matched the form"),
        };
        for turn in done..inits.len() {
            let value = part!(self, rt, inits[order.position(turn, inits.len())], id, turn + 1);
            self.stack.values.push(value);
        }
        self.arrange(order, inits.len());
        match form {
            Form::Let(form) => {
                self.environment.enter_in_place(rt, form.entry);
                self.bind(rt, &form.binders);
                Ok(Step::Eval(form.body))
            }
            Form::NamedLet(form) => self.named_let(rt, code, id, form),
            Form::Loop(form) => {
                // What the loop's function would capture stays under its variables.
                let captured = self.environment.capture(&mut rt.heap, form.entry);
                self.stack.values.insert(self.stack.values.len() - inits.len(), captured);
                self.rebind(rt, form);
                Ok(self.descend(form.test, id, inits.len() + 1))
            }
            _ => unreachable!("matched above"),
        }
    }

    /// Binds names to the values on top of the stack, and pops those.
    #[inline(always)]
    pub(super) fn bind(&mut self, rt: &mut Runtime, binders: &Binders) {
        let start = self.stack.values.len() - binders.names.len();
        self.environment.bind(rt, &binders.names, &binders.sites, &mut self.stack.values[start..]);
        self.stack.values.truncate(start);
    }

    fn letrec(&mut self, rt: &mut Runtime, form: &Letrec) -> Result<Step> {
        let mut carried = self.carry(rt, &form.carried)?;
        self.environment.enter_in_place(rt, form.entry);
        self.environment.bind(rt, &form.carried, &[], &mut carried);
        self.stack.values.extend(form.binders.names.iter().map(|_| Value::UNASSIGNED));
        self.bind(rt, &form.binders);
        Ok(Step::Eval(form.body))
    }

    fn named_let(
        &mut self,
        rt: &mut Runtime,
        code: &Code,
        id: ExprId,
        form: &NamedLet,
    ) -> Result<Step> {
        self.environment.bind(rt, &[form.name], &[form.site], &mut [Value::UNASSIGNED]);
        let function = self.close(rt, code, form.lambda)?;
        self.environment.assign_local(rt, form.name, function, form.site);
        self.stack.values.insert(self.stack.values.len() - form.inits.len(), function);
        self.site = Some(id);
        Ok(Step::Apply(form.inits.len()))
    }

    /// Starts a turn of a loop, with the values of its variables on top of the stack.
    #[inline(always)]
    fn rebind(&mut self, rt: &mut Runtime, form: &Loop) {
        if form.inits.is_empty() && form.entry == Entry::Transparent {
            return;
        }
        let captured = self.stack.values[self.stack.values.len() - 1 - form.inits.len()];
        self.environment.enter(rt, form.entry, captured);
        self.bind(rt, &form.binders);
    }

    /// Goes on with a turn, whose parts are the test, the body and the steps, after `done` of them.
    fn turn(
        &mut self,
        rt: &mut Runtime,
        code: &Code,
        id: ExprId,
        form: &Loop,
        mut done: usize,
        mut value: Value,
    ) -> Result<Step> {
        let count = form.steps.len();
        loop {
            if done == 1 {
                if holds(rt, code, form.test, value) == form.ends_when {
                    self.stack.values.pop();
                    return Ok(Step::Eval(form.result));
                }
                part!(self, rt, form.body, id, count + 2);
            } else if done > 2 {
                self.stack.values.push(value);
            }
            for turn in done.saturating_sub(2)..count {
                let step = form.steps[form.order.position(turn, count)];
                let value = part!(self, rt, step, id, count + 3 + turn);
                self.stack.values.push(value);
            }
            self.arrange(form.order, count);
            rt.meter.step().map_err(|error| error.at(code[id].span))?;
            self.rebind(rt, form);
            if rt.heap.wants_collection() {
                // The main loop collects.
                return Ok(self.descend(form.test, id, count + 1));
            }
            (done, value) = (1, part!(self, rt, form.test, id, count + 1));
        }
    }
}

/// Whether `value`, which the condition `test` gave, counts as true.
#[inline(always)]
fn holds(rt: &mut Runtime, code: &Code, test: ExprId, value: Value) -> bool {
    let truth = rt.is_true(value);
    if rt.watching {
        rt.emit(code[test].span, EventKind::Test { value, truth });
    }
    truth
}

fn choose(rt: &Runtime, case: &Case, key: Value) -> ExprId {
    let matching =
        case.clauses.iter().find(|(data, _)| data.iter().any(|&datum| rt.eqv(datum, key)));
    matching.map_or(case.otherwise, |&(_, body)| body)
}
