//! The procedures that need the expander: `macroexpand`, and those that make environments.
//!
//! A running program reaches the expander only through `eval`. So each of these evaluates its
//! argument in an "environment" that is really a [`Request`].

use lisplab_machine::{Expanded, Syntax};
use lisplab_runtime::{
    Arity, Control, Error, ErrorKind, Foreign, Next, Primitive, Result, Trace, Tracer, Truth, Value,
};

use crate::environment::Top;
use crate::libraries::R5RS_SYNTAX;
use crate::lowering::Head;
use crate::{Lowering, standard_libraries};

pub(crate) static PROCEDURES: &[Primitive] = &[
    Primitive::control("macroexpand", Arity::exactly(1), |cx, args| {
        ask(cx, Request::Expand, args[0])
    }),
    Primitive::control("macroexpand-1", Arity::exactly(1), |cx, args| {
        ask(cx, Request::ExpandOnce, args[0])
    }),
    Primitive::control("environment", Arity::at_least(0), |cx, args| {
        let sets = cx.rt.heap.list(args);
        ask(cx, Request::Import, sets)
    }),
    Primitive::control("scheme-report-environment", Arity::between(0, 1), |cx, args| {
        report(cx, args, Request::Report { has_procedures: true })
    }),
    Primitive::control("null-environment", Arity::between(0, 1), |cx, args| {
        report(cx, args, Request::Report { has_procedures: false })
    }),
    Primitive::plain("interaction-environment", Arity::exactly(0), |rt, _| {
        Ok(rt.heap.foreign(Request::Evaluate(Top::PROGRAM)))
    }),
];

/// What the expander is to do with a form. A program only ever holds the first.
#[derive(Clone, Copy)]
enum Request {
    /// Lower it at this top level.
    Evaluate(Top),
    /// Rewrite it until it is no use of a macro.
    Expand,
    ExpandOnce,
    /// Make an environment of the import sets that it lists.
    Import,
    /// Ignore it, and make an environment of R5RS.
    Report {
        has_procedures: bool,
    },
}

impl Trace for Request {
    fn trace(&self, _tracer: &mut Tracer) {}
}

impl Foreign for Request {
    fn type_name(&self) -> &'static str {
        "environment"
    }
}

fn ask(cx: &mut Control<'_>, request: Request, form: Value) -> Result<Next> {
    Ok(Next::Evaluate { form, environment: cx.rt.heap.foreign(request) })
}

fn report(cx: &mut Control<'_>, args: &[Value], request: Request) -> Result<Next> {
    match args {
        [version] if *version != Value::small(5) => {
            let message = format!("expected the version 5, but got {}", cx.rt.show(*version));
            Err(Error::new(ErrorKind::Range, message))
        }
        _ => ask(cx, request, Value::NIL),
    }
}

impl Lowering<'_> {
    /// Does with `form` what `environment` asks.
    pub(crate) fn answer(&mut self, form: &Syntax, environment: Value) -> Result<Expanded> {
        let value = match self.request(environment)? {
            Request::Evaluate(top) => {
                self.task.top = top;
                return self.top_level_form(form);
            }
            Request::Expand => self.macroexpand(form, false)?,
            Request::ExpandOnce => self.macroexpand(form, true)?,
            Request::Import => {
                let sets = form.to_datum(self.rt())?;
                let key = self.rt().write(sets)?;
                self.environment(key, |cx| {
                    form.split_tail().0.iter().try_for_each(|set| cx.import(set))
                })?
            }
            Request::Report { has_procedures } => {
                self.environment(has_procedures.to_string(), |cx| {
                    let r5rs = standard_libraries().filter(|(name, _)| *name == "(scheme r5rs)");
                    let procedures = r5rs.filter(|_| has_procedures).flat_map(|(_, names)| names);
                    let exports = cx.built_ins(R5RS_SYNTAX.split(' ').chain(procedures));
                    cx.receive(exports);
                    Ok(())
                })?
            }
        };
        // Making an environment may have read a library, whose body must run.
        let mut parts = std::mem::take(&mut self.task.lowered);
        parts.push(self.constant(value, form.span));
        Ok(Expanded { expr: self.sequence(parts, form.span), is_definition: false })
    }

    fn request(&self, environment: Value) -> Result<Request> {
        let rt = &self.evaluator.rt;
        // In the classic Lisps, `nil` and `t` stand for the one environment that there is.
        let is_flag = [false, true].map(|flag| rt.boolean(flag)).contains(&environment);
        if environment == Value::MISSING || (is_flag && self.truth() == Truth::Nil) {
            return Ok(Request::Evaluate(Top::PROGRAM));
        }
        let request = rt.heap.as_foreign(environment).copied();
        request.ok_or_else(|| rt.type_error("an environment", environment).within("eval"))
    }

    fn macroexpand(&mut self, form: &Syntax, once: bool) -> Result<Value> {
        let (mut form, mut rewrites) = (form.clone(), 0);
        while let head @ Head::Macro(_) = self.head(&form)
            && !(once && rewrites > 0)
        {
            form = self.rewrite(&head, &form, &mut rewrites)?.unwrap_or(form);
        }
        self.datum(&form)
    }

    /// The environment known by `key`. If it is new, `fill` binds its names.
    fn environment(
        &mut self,
        key: String,
        fill: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<Value> {
        self.task.top = match self.expander.libraries.environments.get(&key) {
            Some(&top) => top,
            None => {
                self.task.top = self.expander.environment.new_top();
                fill(self)?;
                *self.expander.libraries.environments.entry(key).or_insert(self.task.top)
            }
        };
        Ok(self.evaluator.rt.heap.foreign(Request::Evaluate(self.task.top)))
    }
}
