//! DEUG-Scheme: just enough Scheme to interpret itself.
//!
//! ```text
//! (let ((n 2))                       Let [n]
//!   (define (twice x) (* n x))  ──▶    Letrec [twice]
//!   (twice 21))                          Initialize twice, Call twice
//! ```
//!
//! There is no `lambda` and no assignment. A function is made by defining it at the start of a
//! body, and only a vector can change.

mod forms;
mod primitives;

use lisplab_machine::lowering::{Lowering, Surface, claim_definitions};
use lisplab_machine::{Evaluator, Expanded, Form, Language, Syntax};
use lisplab_runtime::{Conventions, Result, Runtime, Value};
pub use primitives::install;

/// The surface of DEUG-Scheme.
#[derive(Default)]
pub struct Deug;

/// Truth, reading and printing are Scheme's.
pub fn conventions() -> Conventions {
    Conventions::default()
}

impl Language for Deug {
    fn survey(&mut self, rt: &mut Runtime, forms: &[Syntax]) {
        claim_definitions(rt, forms, &["define"]);
    }

    fn expand(&mut self, evaluator: &mut Evaluator, form: &Syntax, _: Value) -> Result<Expanded> {
        let cx = &mut Lowering::new(evaluator, self);
        let Some(definition) = cx.use_of("define", form) else {
            return Ok(Expanded { expr: cx.expr(form)?, is_definition: false });
        };
        let name = forms::function_name(cx, definition)?.as_symbol();
        name.into_iter().for_each(|name| cx.rt.globals.claim(name.variable()));
        let definition = forms::definition(cx, definition)?;
        Ok(Expanded { expr: cx.add(Form::Define(definition), form.span), is_definition: true })
    }

    fn keywords(&self, _rt: &Runtime) -> Vec<String> {
        Deug::keyword_names()
    }
}
