//! A shortcut: small forms that call nothing but plain built-ins are evaluated without frames.
//!
//! `(< n 2)` cannot capture a continuation or run for long, so nobody can tell. Each such form is
//! turned once into a Rust closure that computes its value. The machine gives the same answers
//! without this file, and does without it while it is watched.

use std::rc::Rc;

use lisplab_runtime::{Body, Kind, Name, Primitive, Result, Runtime, Span, Value};
use rustc_hash::FxHashSet;

use super::quick::LibraryCall;
use crate::{
    Binding, Call, Code, Environment, Expr, ExprId, Form, If, Let, Order, Protocol, Scope,
};

/// The deepest that a shortcut nests, which bounds its use of the Rust stack.
const MAX_HEIGHT: u8 = 16;

/// The most operands or variables that a shortcut keeps on the Rust stack.
const MAX_WIDTH: usize = 4;

type Computation<S, B> = dyn Fn(&mut Environment<S, B>, &mut Runtime) -> Result<Value>;

/// How a form is evaluated without a frame.
#[repr(u8)]
pub(super) enum Shortcut<S, B> {
    Constant(Value),
    Variable(Reference),
    Compound(Rc<Computation<S, B>>),
}

/// A variable, and where it is written.
#[derive(Clone, Copy)]
pub(super) struct Reference(Name, Span);

impl Reference {
    #[inline(always)]
    pub(super) fn take<S: Scope, B: Binding>(
        &self,
        environment: &mut Environment<S, B>,
        rt: &mut Runtime,
    ) -> Result<Value> {
        environment.lookup_plainly(rt, self.0, &self.1)
    }
}

impl<S: Scope, B: Binding> Shortcut<S, B> {
    pub(super) fn new(
        compute: impl Fn(&mut Environment<S, B>, &mut Runtime) -> Result<Value> + 'static,
    ) -> Self {
        Shortcut::Compound(Rc::new(compute))
    }

    #[inline(always)]
    pub(super) fn take(
        &self,
        environment: &mut Environment<S, B>,
        rt: &mut Runtime,
    ) -> Result<Value> {
        match self {
            Shortcut::Constant(value) => Ok(*value),
            Shortcut::Variable(variable) => variable.take(environment, rt),
            Shortcut::Compound(compute) => compute(environment, rt),
        }
    }

    pub(super) fn share(&self) -> Self {
        match self {
            Shortcut::Constant(value) => Shortcut::Constant(*value),
            Shortcut::Variable(variable) => Shortcut::Variable(*variable),
            Shortcut::Compound(compute) => Shortcut::Compound(compute.clone()),
        }
    }
}

/// The shortcut of each form of the code that has one.
pub(super) struct Shortcuts<S, B> {
    table: Vec<Option<Shortcut<S, B>>>,
    heights: Vec<u8>,
    /// The names that are taken to mean their built-ins for good.
    trusted: FxHashSet<Name>,
    /// Whether the shortcuts may be taken just now.
    pub(super) are_open: bool,
}

impl<S: Scope, B: Binding> Shortcuts<S, B> {
    pub(super) fn new() -> Self {
        Shortcuts {
            table: Vec::new(),
            heights: Vec::new(),
            trusted: FxHashSet::default(),
            are_open: false,
        }
    }

    #[inline(always)]
    pub(super) fn of(&self, id: ExprId) -> Option<&Shortcut<S, B>> {
        self.table.get(id.index())?.as_ref().filter(|_| self.are_open)
    }

    /// Covers the forms added since last time, and starts afresh if a name has lost its meaning.
    pub(super) fn update(&mut self, rt: &mut Runtime, code: &Code) {
        while let Some(name) = rt.globals.take_changed() {
            rt.globals.claim(name);
        }
        if !self.trusted.iter().all(|&name| is_stable(rt, name)) {
            *self = Shortcuts { are_open: self.are_open, ..Shortcuts::new() };
        }
        for (_, expr) in code.since(self.table.len()) {
            let mut finder = Finder { shortcuts: self, height: 0 };
            let (shortcut, height) = (finder.find(rt, code, expr), finder.height);
            self.table.push(shortcut);
            self.heights.push(height);
        }
    }
}

fn is_stable(rt: &Runtime, name: Name) -> bool {
    !rt.globals.is_claimed(name) && !rt.globals.is_bound_locally(name)
}

/// Makes the shortcut of one form out of those of its parts.
struct Finder<'a, S, B> {
    shortcuts: &'a mut Shortcuts<S, B>,
    height: u8,
}

impl<S: Scope, B: Binding> Finder<'_, S, B> {
    fn part(&mut self, id: ExprId) -> Option<Shortcut<S, B>> {
        let height =
            Some(self.shortcuts.heights[id.index()]).filter(|&height| height < MAX_HEIGHT)?;
        self.height = self.height.max(height + 1);
        self.shortcuts.table[id.index()].as_ref().map(Shortcut::share)
    }

    fn parts(&mut self, ids: &[ExprId]) -> Option<Vec<Shortcut<S, B>>> {
        ids.iter().map(|&id| self.part(id)).collect()
    }

    fn find(&mut self, rt: &mut Runtime, code: &Code, expr: &Expr) -> Option<Shortcut<S, B>> {
        let span = expr.span;
        Some(match expr.form {
            Form::Constant(value) => Shortcut::Constant(value),
            Form::Variable(name) => Shortcut::Variable(Reference(name, span)),
            Form::Global(name) => Shortcut::new(move |env, rt| env.lookup_global(rt, name, span)),
            Form::Assign(assign) => {
                let value = self.part(assign.value)?;
                Shortcut::new(move |env, rt| {
                    value.take(env, rt).and_then(|value| env.assign(rt, &assign, value))
                })
            }
            Form::If(If { test, then, otherwise }) => {
                let (test, then, otherwise) =
                    (self.part(test)?, self.part(then)?, self.part(otherwise)?);
                Shortcut::new(move |env, rt| {
                    let value = test.take(env, rt)?;
                    if rt.is_true(value) { then.take(env, rt) } else { otherwise.take(env, rt) }
                })
            }
            Form::Lambda(lambda) if code[lambda].carried.is_empty() => {
                let entry = code[lambda].entry;
                Shortcut::new(move |env, rt| {
                    let captured = env.capture(&mut rt.heap, entry);
                    Ok(rt.heap.block(Kind::Closure, &[lambda.to_value(), captured]))
                })
            }
            Form::And(ref parts) => self.chain(parts, |rt, value| !rt.is_true(value))?,
            Form::Or(ref parts) => self.chain(parts, Runtime::is_true)?,
            Form::Sequence(ref parts) => self.chain(parts, |_, _| false)?,
            Form::Let(ref form) => self.binding(form)?,
            Form::Call(ref call) => self.call(rt, code, call, span)?,
            _ => return None,
        })
    }

    fn chain(
        &mut self,
        parts: &[ExprId],
        stops_at: impl Fn(&Runtime, Value) -> bool + 'static,
    ) -> Option<Shortcut<S, B>> {
        let parts = self.parts(parts)?;
        Some(Shortcut::new(move |env, rt| {
            let mut value = Value::UNSPECIFIED;
            for part in &parts {
                value = part.take(env, rt)?;
                if stops_at(rt, value) {
                    break;
                }
            }
            Ok(value)
        }))
    }

    fn binding(&mut self, form: &Let) -> Option<Shortcut<S, B>> {
        if form.inits.len() > MAX_WIDTH || form.order != Order::Left {
            return None;
        }
        let (inits, body) = (self.parts(&form.inits)?, self.part(form.body)?);
        let (binders, entry) = (form.binders.clone(), form.entry);
        Some(Shortcut::new(move |env, rt| {
            let mut values = take_all(&inits, env, rt)?;
            let outside = env.suspend();
            env.enter_in_place(rt, entry);
            env.bind(rt, &binders.names, &binders.sites, &mut values[..inits.len()]);
            // After an error the bindings stay, for a handler to see.
            let value = body.take(env, rt)?;
            env.restore(rt, outside);
            Ok(value)
        }))
    }

    fn call(
        &mut self,
        rt: &mut Runtime,
        code: &Code,
        call: &Call,
        span: Span,
    ) -> Option<Shortcut<S, B>> {
        let count = call.operands.len();
        if count > MAX_WIDTH || call.protocol != Protocol::default() {
            return None;
        }
        let primitive = self.primitive(rt, &code[call.operator].form)?;
        let Body::Plain(body) = primitive.body else { return None };
        let operands = self.parts(&call.operands).filter(|_| primitive.arity.accepts(count))?;
        Some(LibraryCall { primitive, body, span }.on(operands))
    }

    fn primitive(&mut self, rt: &mut Runtime, operator: &Form) -> Option<&'static Primitive> {
        match *operator {
            Form::Constant(value) => rt.as_primitive(value),
            Form::Variable(name) | Form::Global(name) if is_stable(rt, name) => {
                let primitive = rt.as_primitive(rt.globals.cell(name))?;
                rt.globals.rely_on(name);
                self.shortcuts.trusted.insert(name);
                Some(primitive)
            }
            _ => None,
        }
    }
}

#[inline(always)]
pub(super) fn take_all<S: Scope, B: Binding>(
    parts: &[Shortcut<S, B>],
    environment: &mut Environment<S, B>,
    rt: &mut Runtime,
) -> Result<[Value; MAX_WIDTH]> {
    let mut values = [Value::NIL; MAX_WIDTH];
    for (value, part) in values.iter_mut().zip(parts) {
        *value = part.take(environment, rt)?;
    }
    Ok(values)
}
