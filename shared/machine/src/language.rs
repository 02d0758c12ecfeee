//! What turns a dialect's surface into core forms.

use lisplab_runtime::{Error, Result, Runtime, Value};

use crate::{Evaluator, ExprId, Syntax};

/// A top-level form in the core language.
#[derive(Clone, Copy, Debug)]
pub struct Expanded {
    /// The form.
    pub expr: ExprId,
    /// Whether it is a definition, whose value is of no interest when dialects are compared.
    pub is_definition: bool,
}

/// The surface of a dialect.
pub trait Language {
    /// Looks over a whole file before any of it runs, to learn which names it defines.
    fn survey(&mut self, _rt: &mut Runtime, _forms: &[Syntax]) {}

    /// Lowers a top-level form. `environment` is what `eval` was given, or [`Value::MISSING`].
    ///
    /// A macro that is a procedure runs through [`Evaluator::call`], which may come back here.
    fn expand(
        &mut self,
        evaluator: &mut Evaluator,
        form: &Syntax,
        environment: Value,
    ) -> Result<Expanded>;

    /// Adds a hint to `error` if something in this surface is its likely cause.
    fn advise(&self, _rt: &Runtime, _error: &mut Error) {}

    /// The names of the special forms and macros now in force at top level.
    fn keywords(&self, rt: &Runtime) -> Vec<String>;
}
