//! Scheme--: one form binds by value, and one by name.
//!
//! ```text
//! (val x (+ 1 2) rest)      x: 3                    computed once, now
//! (def x (+ 1 2) rest)      x: (lambda () (+ 1 2))  called at each use of x
//! ```
//!
//! Nothing can be assigned or printed, and 0 is the only false value.

mod by_name;
mod forms;
mod primitives;

use std::collections::HashSet;

use lisplab_machine::lowering::{Lowering, Surface, claim_definitions, headed, walk};
use lisplab_machine::{Evaluator, Expanded, Form, Language, Syntax};
use lisplab_reader::Options;
use lisplab_runtime::{Conventions, Notation, Result, Runtime, Symbol, Truth, Value};
pub use primitives::install;

/// The surface of Scheme--.
#[derive(Default)]
pub struct Minus {
    /// The names that some `def` is known to bind to a suspended expression.
    suspended: HashSet<Symbol>,
}

/// 0 is false, and a name may be spelt with any characters.
pub fn conventions() -> Conventions {
    Conventions {
        truth: Truth::Zero,
        reading: Options { no_bars: true, no_named_numbers: true, ..Options::default() },
        notation: Notation { no_bars: true, hook: Some(by_name::spelling), ..Notation::default() },
        ..Conventions::default()
    }
}

impl Language for Minus {
    fn survey(&mut self, rt: &mut Runtime, forms: &[Syntax]) {
        let is_global = |form: &&Syntax| matches!(form.as_list(), Some([_, _, _]));
        let global: Vec<Syntax> = forms.iter().filter(is_global).cloned().collect();
        claim_definitions(rt, &global, &["val", "def"]);
        walk(forms, |form| {
            if let Some(("def", [name, value, ..])) = headed(rt, form)
                && !matches!(headed(rt, value), Some(("lambda", _)))
            {
                self.suspended.extend(name.as_symbol());
            }
            true
        });
    }

    fn expand(&mut self, evaluator: &mut Evaluator, form: &Syntax, _: Value) -> Result<Expanded> {
        let cx = &mut Lowering::new(evaluator, self);
        let definition = match (cx.use_of("val", form), cx.use_of("def", form)) {
            (Some(val), _) if val.operands.len() == 2 => forms::by_value(cx, val)?,
            (_, Some(def)) if def.operands.len() == 2 => forms::by_name(cx, def)?,
            _ => return Ok(Expanded { expr: cx.expr(form)?, is_definition: false }),
        };
        Ok(Expanded { expr: cx.add(Form::Define(definition), form.span), is_definition: true })
    }

    fn keywords(&self, _rt: &Runtime) -> Vec<String> {
        Minus::keyword_names()
    }
}
