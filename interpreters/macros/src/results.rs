//! The forms that can give a body its result, for a dialect that has something to do to each.

use lisplab_machine::{Code, ExprId, Form};
use lisplab_runtime::{Primitive, deeper};

use crate::scopes::Key;
use crate::{Expander, Lowering};

/// Makes a core form out of another.
pub type Rewrite = fn(&mut Lowering, ExprId) -> ExprId;

impl Expander {
    /// Has `finish` go over the body of each function, and the value of each `return-from`.
    pub fn finish_bodies_with(&mut self, finish: Rewrite) {
        self.finish_body = Some(finish);
    }
}

impl Lowering<'_> {
    pub(crate) fn finish_body(&mut self, body: ExprId) -> ExprId {
        self.expander.finish_body.map_or(body, |finish| finish(self, body))
    }

    /// The core forms made so far.
    pub fn code(&self) -> &Code {
        &self.evaluator.code
    }

    /// Whether the program has, somewhere, a list that starts with the keyword `name`.
    pub fn has_sighted(&self, name: &str) -> bool {
        self.expander.sighted.contains(name)
    }

    /// `body` built anew, with `tail` applied to each innermost form in tail position, and `test`
    /// to each condition whose value may be the result.
    pub fn map_results(&mut self, body: ExprId, tail: Rewrite, test: Rewrite) -> ExprId {
        let expr = self.evaluator.code[body].clone();
        let (mut form, span) = (expr.form, expr.span);
        let (tails, tests): (Vec<&mut ExprId>, &mut [ExprId]) = match &mut form {
            Form::If(form) => (vec![&mut form.then, &mut form.otherwise], &mut []),
            Form::Sequence(parts) => (parts.last_mut().into_iter().collect(), &mut []),
            Form::And(parts) | Form::Or(parts) => {
                let (last, tests) = parts.split_last_mut().expect("`and` and `or` have a part");
                (vec![last], tests)
            }
            Form::Case(form) => {
                let bodies = form.clauses.iter_mut().map(|(_, body)| body);
                (bodies.chain([&mut form.otherwise]).collect(), &mut [])
            }
            Form::Let(form) => (vec![&mut form.body], &mut []),
            Form::Letrec(form) => (vec![&mut form.body], &mut []),
            Form::Loop(form) => (vec![&mut form.result], &mut []),
            Form::Define(_) | Form::Initialize(_) | Form::NamedLet(_) => return body,
            _ => return tail(self, body),
        };
        tests.iter_mut().for_each(|part| *part = test(self, *part));
        tails.into_iter().for_each(|part| *part = deeper(|| self.map_results(*part, tail, test)));
        self.add(form, span)
    }

    /// The built-in procedure that `operator` is sure to give.
    pub fn built_in_behind(&self, operator: ExprId) -> Option<&'static Primitive> {
        let rt = &self.evaluator.rt;
        match self.evaluator.code[operator].form {
            Form::Constant(procedure) => rt.as_primitive(procedure),
            Form::Variable(name) | Form::Global(name) => {
                let is_bound =
                    rt.globals.is_bound_locally(name) || self.task.scopes.binds(Key::Name(name));
                let is_free = !is_bound && !rt.globals.is_claimed(name);
                rt.as_primitive(rt.globals.cell(name)).filter(|_| is_free)
            }
            _ => None,
        }
    }
}
