//! Vaλisp: a dynamically scoped Lisp in which code stays data.
//!
//! ```text
//! (lambda (n) (* n n))   ──eval──▶   (lambda (n) (* n n))     a function is this very list
//! if                     ──eval──▶   #<speciale if>           a special form is a value
//! ```
//!
//! Nothing is known of a form until its operator has been evaluated, so there is nothing to lower.
//! The [`Evaluator`] walks the lists themselves, over any binding strategy.

mod engine;
mod eval;
mod function;
mod places;
mod prelude;
mod primitives;
mod special;
mod stack;
#[cfg(test)]
mod tests;

pub use eval::Evaluator;
use lisplab_machine::lowering::{claim_definitions, headed, walk};
use lisplab_machine::{Expanded, Form, Language, Shape, Syntax};
use lisplab_reader::{Options, StringEscapes};
use lisplab_runtime::{Conventions, Notation, Result, Runtime, Span, Spelling, Truth, Value};
pub use primitives::install;

const DEFINITIONS: &[&str] = &["defvar", "defun", "defmacro"];

/// The surface of Vaλisp, which hands each form to the [`Evaluator`] as it was read.
#[derive(Default)]
pub struct Valisp;

/// `nil` is false, and the reader knows very little.
pub fn conventions() -> Conventions {
    let string_escapes = StringEscapes::Layout;
    Conventions {
        truth: Truth::Nil,
        reading: Options { minimal: true, string_escapes, ..Options::default() },
        notation: Notation { no_bars: true, hook: Some(spell), ..Notation::default() },
        ..Conventions::default()
    }
}

fn spell(rt: &Runtime, value: Value, _display: bool) -> Option<Spelling> {
    Some(Spelling::Text(match rt.heap.as_foreign::<special::Special>(value) {
        Some(special) => format!("#<speciale {}>", special.name()),
        None => format!("#<primitive {}>", rt.as_primitive(value)?.name),
    }))
}

impl Language for Valisp {
    fn survey(&mut self, rt: &mut Runtime, forms: &[Syntax]) {
        claim_definitions(rt, forms, DEFINITIONS);
    }

    /// The result is a constant: a list whose one element is the form.
    fn expand(
        &mut self,
        evaluator: &mut lisplab_machine::Evaluator,
        form: &Syntax,
        _environment: Value,
    ) -> Result<Expanded> {
        let rt = &mut evaluator.rt;
        check_nesting(rt, form)?;
        let is_definition = headed(rt, form).is_some_and(|(head, _)| DEFINITIONS.contains(&head));
        let datum = to_datum(rt, form)?;
        let cell = rt.heap.list(&[datum]);
        rt.note_spans(cell, Span::NONE, form.span);
        Ok(Expanded {
            expr: evaluator.code.add(rt, Form::Constant(cell), form.span),
            is_definition,
        })
    }

    /// None: the special forms are values, bound as any other.
    fn keywords(&self, _rt: &Runtime) -> Vec<String> {
        Vec::new()
    }
}

/// Holds all that is not quoted to the limit on code.
fn check_nesting(rt: &Runtime, form: &Syntax) -> Result<()> {
    let mut error = None;
    walk(std::slice::from_ref(form), |part| {
        error = error.take().or_else(|| part.unevaluable());
        !matches!(headed(rt, part), Some(("quote", _)))
    });
    error.map_or(Ok(()), Err)
}

/// `form` as data, with the empty list for each `nil`, even in parts too deep to be code.
fn to_datum(rt: &mut Runtime, form: &Syntax) -> Result<Value> {
    let (nil, mut lists) = (rt.symbol("nil"), Vec::new());
    walk(std::slice::from_ref(form), |part| {
        if let Shape::TooDeep(list) = part.shape {
            lists.push(list);
        }
        true
    });
    while let Some(list) = lists.pop() {
        if let Some((first, rest)) = rt.heap.as_pair(list) {
            rt.heap.set_car(list, if first == nil { Value::NIL } else { first });
            lists.extend([rest, first]);
        }
    }
    form.to_code(rt)
}
