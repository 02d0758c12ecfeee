//! `eval` and `apply`, as one loop over an explicit stack.
//!
//! A form is always handled by its *cell*, the pair whose car it is. The cell knows where the form
//! was written, and its cdr is the forms that follow.

use lisplab_dynamic::Dynamic;
use lisplab_library::control;
use lisplab_machine::{Binding, Environment};
use lisplab_runtime::{Control, Error, EventKind, Next, Result, Runtime, Span, Value};

use crate::function::{Function, Heads, Parameters};
use crate::special::{Special, as_lacking_form};
use crate::stack::{Frame, Stack};

/// The evaluator of Vaλisp, over the binding strategy `B`.
pub struct Evaluator<B> {
    pub(crate) environment: Environment<Dynamic, B>,
    pub(crate) stack: Stack,
    pub(crate) heads: Heads,
    /// Those of the function that is being called.
    pub(crate) parameters: Parameters,
    /// Spare room for the arguments of a primitive.
    pub(crate) arguments: Vec<Value>,
    /// Where it was when it last stopped.
    pub(crate) resting_at: Span,
}

/// What the evaluator does next.
#[derive(Clone, Copy)]
pub(crate) enum Step {
    /// Evaluate the form in this cell.
    Eval(Value),
    /// Give this value to whatever waits for it.
    Return(Value),
}

impl<B: Binding> Evaluator<B> {
    /// Starts on the form in `cell`.
    #[inline(always)]
    pub(crate) fn eval(&mut self, rt: &mut Runtime, cell: Value) -> Result<Step> {
        let form = rt.heap.car(cell);
        if !form.is_pair() {
            return self.atom(rt, cell).map(Step::Return);
        }
        // A list is the cell of its own operator.
        if rt.heap.car(form).is_pair() {
            return Ok(self.descend(form, Frame::Operator(form)));
        }
        let operator = self.atom(rt, form).map_err(|error| as_lacking_form(rt, error))?;
        self.combine(rt, form, operator)
    }

    /// The value of the variable or the constant in `cell`.
    #[inline(always)]
    fn atom(&mut self, rt: &mut Runtime, cell: Value) -> Result<Value> {
        let atom = rt.heap.car(cell);
        let Some(symbol) = atom.as_symbol() else { return Ok(atom) };
        let span = self.stack.watched_span(rt, cell);
        let value = self.environment.lookup(rt, symbol.variable(), span);
        value.map_err(|error| error.at(self.stack.element_span(rt, cell)))
    }

    /// Evaluates the form in `cell`, and then goes on with `frame`.
    #[inline(always)]
    fn descend(&mut self, cell: Value, frame: Frame) -> Step {
        self.stack.frames.push(frame);
        Step::Eval(cell)
    }

    /// Goes on with `frame`, which has waited for `value`.
    #[inline(always)]
    pub(crate) fn resume(&mut self, rt: &mut Runtime, frame: Frame, value: Value) -> Result<Step> {
        Ok(match frame {
            Frame::Operator(form) => self.combine(rt, form, value)?,
            Frame::Operand { form, rest, start } => {
                self.stack.values.push(value);
                self.operands(rt, form, rest, start as usize)?
            }
            Frame::Body(rest) => self.sequence(rt, rest),
            Frame::Branch(form) => {
                let branches = rt.heap.cdr(rt.heap.cdr(form));
                let holds = self.holds(rt, form, value);
                let chosen = if holds { branches } else { rt.heap.cdr(branches) };
                if chosen.is_pair() { Step::Eval(chosen) } else { Step::Return(Value::NIL) }
            }
            Frame::LoopTest(form) if self.holds(rt, form, value) => {
                self.stack.form = form;
                rt.meter.step()?;
                self.stack.frames.push(Frame::LoopBody(form));
                self.sequence(rt, rt.heap.cdr(rt.heap.cdr(form)))
            }
            Frame::LoopTest(_) => Step::Return(Value::NIL),
            Frame::LoopBody(form) => self.descend(rt.heap.cdr(form), Frame::LoopTest(form)),
            Frame::Define { name, cell } => {
                let site = self.stack.element_span(rt, cell);
                self.environment.define(rt, name, value, site);
                Step::Return(value)
            }
            Frame::Assign { name, cell } => {
                let span = self.stack.watched_span(rt, cell);
                if self.environment.assign_local(rt, name, value, span).is_none() {
                    let assigned = self.environment.assign_global(rt, name, value, false, span);
                    assigned.map_err(|error| error.at(self.stack.element_span(rt, cell)))?;
                }
                Step::Return(value)
            }
            Frame::Expansion { form, is_shown } => {
                if is_shown {
                    let keyword = rt.heap.car(form).as_symbol().unwrap_or(self.heads.r#macro);
                    let event = EventKind::Expand { keyword, before: form, after: value };
                    rt.emit(self.stack.list_span(rt, form), event);
                }
                Step::Eval(rt.heap.list(&[value]))
            }
            Frame::Paused(cell) => Step::Eval(cell),
            Frame::Builtin(resume, saved) => self.resume_builtin(rt, resume, saved, value)?,
        })
    }

    /// Goes on with a form whose `operator` is now known. Only here is it decided whether the
    /// operands are to be evaluated.
    #[inline(always)]
    fn combine(&mut self, rt: &mut Runtime, form: Value, operator: Value) -> Result<Step> {
        self.stack.form = form;
        rt.meter.breathe()?;
        let operands = rt.heap.cdr(form);
        let count = rt.list_length(operands);
        let count = count.ok_or_else(|| Error::syntax(Span::NONE, "a form cannot end in a dot"))?;
        if let Some(&special) = rt.heap.as_foreign::<Special>(operator) {
            special.check_count(count)?;
            return self.special(rt, special, form, operands);
        }
        match self.heads.classify(rt, operator) {
            Some(Function::Macro) => self.expand(rt, form, operator),
            None if !operator.is_procedure() => Err(control::not_a_function(rt, operator)),
            Some(Function::Lambda) | None => {
                self.stack.values.push(operator);
                self.operands(rt, form, operands, self.stack.values.len())
            }
        }
    }

    fn special(
        &mut self,
        rt: &mut Runtime,
        special: Special,
        form: Value,
        operands: Value,
    ) -> Result<Step> {
        let frame = match special {
            Special::Quote => return Ok(Step::Return(rt.heap.car(operands))),
            Special::Lambda | Special::Macro => {
                self.parameters.read(rt, form)?;
                return Ok(Step::Return(self.heads.spell(rt, special, form)));
            }
            Special::If => Frame::Branch(form),
            Special::While => Frame::LoopTest(form),
            Special::Defvar | Special::Setq => {
                let (name, cell) = (special.target(rt, operands)?, operands);
                let frame = match special {
                    Special::Defvar => Frame::Define { name, cell },
                    _ => Frame::Assign { name, cell },
                };
                return Ok(self.descend(rt.heap.cdr(operands), frame));
            }
        };
        Ok(self.descend(operands, frame))
    }

    /// Evaluates the forms of a body. The last leaves no frame: it is in tail position.
    #[inline(always)]
    fn sequence(&mut self, rt: &Runtime, forms: Value) -> Step {
        match rt.heap.as_pair(forms) {
            None => Step::Return(Value::NIL),
            Some((_, rest)) if rest.is_pair() => self.descend(forms, Frame::Body(rest)),
            Some(_) => Step::Eval(forms),
        }
    }

    /// Evaluates the `rest` of a call's operands. Their values are on the stack from `start` on,
    /// with the operator just under them.
    #[inline(always)]
    fn operands(
        &mut self,
        rt: &mut Runtime,
        form: Value,
        mut rest: Value,
        start: usize,
    ) -> Result<Step> {
        while let Some((operand, next)) = rt.heap.as_pair(rest) {
            // An atom needs no frame, unless an observer is to see the run stop there.
            if operand.is_pair() || rt.watching {
                return Ok(
                    self.descend(rest, Frame::Operand { form, rest: next, start: start as u32 })
                );
            }
            let value = self.atom(rt, rest)?;
            self.stack.values.push(value);
            rest = next;
        }
        self.stack.form = form;
        let mut arguments = std::mem::take(&mut self.arguments);
        arguments.clear();
        arguments.extend(self.stack.values.drain(start..));
        let operator = self.stack.values.pop().expect("the operator was pushed first");
        let step = self.apply(rt, form, operator, &arguments);
        self.arguments = arguments;
        step
    }

    /// Calls a primitive or a `lambda` list.
    #[inline(always)]
    fn apply(&mut self, rt: &mut Runtime, form: Value, f: Value, args: &[Value]) -> Result<Step> {
        if !f.is_pair() {
            let next = control::apply(&mut Control { rt, host: self }, f, args);
            self.stack.report_primitive(rt, form, f, args, &next);
            return self.follow(rt, next?);
        }
        let arguments = rt.heap.list(args);
        self.parameters.accept(rt, form, f, arguments)?;
        if !self.parameters.are_hidden(rt) {
            rt.meter.step()?;
        }
        self.stack.enter(rt, &mut self.environment, form)?;
        self.stack.report_call(rt, form, f, args, self.parameters.are_hidden(rt));
        Ok(self.run_body(rt, f))
    }

    /// Runs a `macro` list on the operands of `form`. Its result takes the place of that form.
    fn expand(&mut self, rt: &mut Runtime, form: Value, r#macro: Value) -> Result<Step> {
        self.parameters.accept(rt, form, r#macro, rt.heap.cdr(form))?;
        rt.meter.step()?;
        self.stack.enter(rt, &mut self.environment, form)?;
        let is_shown = rt.watching && !self.parameters.are_hidden(rt);
        self.stack.frames.push(Frame::Expansion { form, is_shown });
        // The body is a call of its own, so its bindings are gone when the result is evaluated.
        self.stack.enter(rt, &mut self.environment, form)?;
        Ok(self.run_body(rt, r#macro))
    }

    /// Binds the accepted arguments on top of the caller's bindings, and starts on the body.
    #[inline(always)]
    fn run_body(&mut self, rt: &mut Runtime, function: Value) -> Step {
        let Parameters { names, cells, values } = &mut self.parameters;
        let watched = if rt.watching { &cells[..] } else { &[] };
        let sites: Vec<_> = watched.iter().map(|&cell| self.stack.element_span(rt, cell)).collect();
        self.environment.bind(rt, names, &sites, values);
        self.sequence(rt, rt.heap.cdr(rt.heap.cdr(function)))
    }

    /// Does what a primitive, or the owner of this evaluator, asks for.
    #[inline(always)]
    pub(crate) fn follow(&mut self, rt: &mut Runtime, next: Next) -> Result<Step> {
        Ok(match next {
            Next::Return(value) => Step::Return(value),
            // No primitive calls back, so this is the cell of a top-level form.
            Next::Call(cell) => Step::Eval(cell),
            // `eval` and `apply` can recurse with no function in sight, so they count as calls.
            Next::Evaluate { form, .. } => {
                rt.meter.step()?;
                self.stack.enter(rt, &mut self.environment, self.stack.form)?;
                Step::Eval(rt.heap.list(&[form]))
            }
        })
    }

    /// Whether `value`, which the test of `form` gave, counts as true.
    #[inline(always)]
    fn holds(&self, rt: &mut Runtime, form: Value, value: Value) -> bool {
        self.stack.report_test(rt, form, value);
        rt.is_true(value)
    }
}
