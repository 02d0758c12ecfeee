//! The table that holds all the core forms of a run.

use std::ops::Index;

use lisplab_runtime::{Arity, Primitive, Runtime, Signature, Span, Value};

use crate::{Binders, Call, Entry, Expr, Form, Lambda, Order, Protocol};

/// A core form, by its place in the [`Code`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct ExprId(u32);

/// A function, by its place in the [`Code`] and in [`Runtime::signatures`].
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct LambdaId(u32);

impl ExprId {
    /// A small number of this form's own. A form's parts have smaller ones.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline(always)]
    pub(crate) fn to_value(self) -> Value {
        Value::count(self.index())
    }

    #[inline(always)]
    pub(crate) fn from_value(value: Value) -> ExprId {
        ExprId(value.to_count() as u32)
    }
}

impl LambdaId {
    /// A small number of this function's own.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The first field of a closure of this function.
    #[inline(always)]
    pub fn to_value(self) -> Value {
        Value::count(self.index())
    }

    /// The inverse of [`LambdaId::to_value`].
    #[inline(always)]
    pub fn from_value(value: Value) -> LambdaId {
        LambdaId(value.to_count() as u32)
    }
}

/// All the core forms of a run. A flat table needs no recursion to drop, and a frame can point
/// into it with a small number. A form that runs is a part of at most one other that does.
#[derive(Default)]
pub struct Code {
    exprs: Vec<Expr>,
    lambdas: Vec<Lambda>,
}

impl Code {
    /// Adds a form, and tells the runtime what it holds, binds and assigns.
    pub fn add(&mut self, rt: &mut Runtime, form: Form, span: Span) -> ExprId {
        match &form {
            Form::Constant(value) => drop(rt.pin(*value)),
            Form::Define(definition) => rt.globals.claim(definition.name),
            Form::Assign(assign) => rt.globals.claim(assign.name),
            Form::Let(form) => note_bound(rt, &form.binders),
            Form::Letrec(form) => note_bound(rt, &form.binders),
            Form::Loop(form) => note_bound(rt, &form.binders),
            Form::NamedLet(form) => rt.globals.note_bound_locally(form.name),
            _ => {}
        }
        rt.charge_for_good(size_of::<Expr>() + 32);
        self.exprs.push(Expr { form, span });
        ExprId(self.exprs.len() as u32 - 1)
    }

    /// Adds a function.
    pub fn add_lambda(&mut self, rt: &mut Runtime, lambda: Lambda) -> LambdaId {
        note_bound(rt, &lambda.parameters);
        rt.charge_for_good(size_of::<Lambda>() + size_of::<Signature>());
        rt.signatures.push(Signature { name: lambda.name, arity: lambda.arity, span: lambda.span });
        self.lambdas.push(lambda);
        LambdaId(self.lambdas.len() as u32 - 1)
    }

    /// Adds a function of no arguments.
    pub fn add_thunk(&mut self, rt: &mut Runtime, body: ExprId, entry: Entry) -> LambdaId {
        let (parameters, arity, span) = (Binders::default(), Arity::exactly(0), self[body].span);
        let thunk = Lambda { name: None, parameters, arity, carried: vec![], body, entry, span };
        self.add_lambda(rt, thunk)
    }

    /// Adds a call of a built-in procedure that no definition or binding can intercept.
    pub fn add_primitive_call(
        &mut self,
        rt: &mut Runtime,
        primitive: &'static Primitive,
        operands: Vec<ExprId>,
        span: Span,
    ) -> ExprId {
        let procedure = rt.primitive(primitive);
        let operator = self.add(rt, Form::Constant(procedure), span);
        let call = Call { operator, operands: operands.into(), protocol: Protocol::default() };
        self.add(rt, Form::Call(call), span)
    }

    /// Sets the order of a form's operands or initialisers, before any engine has loaded it.
    pub fn reorder(&mut self, id: ExprId, order: Order) {
        match &mut self.exprs[id.index()].form {
            Form::Call(call) => call.protocol.order = order,
            Form::Let(form) => form.order = order,
            Form::NamedLet(form) => form.order = order,
            Form::Loop(form) => form.order = order,
            _ => {}
        }
    }

    /// The forms from the one with index `start` on, parts before wholes.
    pub fn since(&self, start: usize) -> impl DoubleEndedIterator<Item = (ExprId, &Expr)> {
        (start..self.exprs.len()).map(|index| (ExprId(index as u32), &self.exprs[index]))
    }
}

fn note_bound(rt: &mut Runtime, binders: &Binders) {
    binders.names.iter().for_each(|&name| rt.globals.note_bound_locally(name));
}

impl Index<ExprId> for Code {
    type Output = Expr;

    #[inline(always)]
    fn index(&self, id: ExprId) -> &Expr {
        &self.exprs[id.index()]
    }
}

impl Index<LambdaId> for Code {
    type Output = Lambda;

    #[inline(always)]
    fn index(&self, id: LambdaId) -> &Lambda {
        &self.lambdas[id.index()]
    }
}
