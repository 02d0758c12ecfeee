//! Lisp2: functions have a namespace of their own.
//!
//! ```text
//! (f x)      f ───▶ the functions        #'f         a function as a value
//!            x ───▶ the variables        (funcall x)  a value as a function
//! ```
//!
//! The operator of a call is a function name or a `lambda` form, and is not evaluated as an
//! operand is. So a variable called `list` leaves the function called `list` alone.

use lisplab_machine::{Namespace, Operator, Syntax};
use lisplab_runtime::{Error, Result, Runtime, Space};

/// The namespace rule of Common Lisp and Emacs Lisp.
pub struct Lisp2;

impl Namespace for Lisp2 {
    fn function_space(&self) -> Space {
        Space::Function
    }

    fn operator(&self, operator: &Syntax, is_lambda: bool) -> Result<Operator> {
        match operator.as_symbol() {
            Some(symbol) => Ok(Operator::Function(symbol.within(Space::Function))),
            None if is_lambda => Ok(Operator::Expression),
            None => {
                let error = Error::syntax(
                    operator.span,
                    "a call must start with a function name or a lambda form",
                );
                Err(match operator.as_list() {
                    Some([_, ..]) => {
                        error.with_dialect_help("in a Lisp2, call a computed function with funcall")
                    }
                    _ => error,
                })
            }
        }
    }

    fn advise(&self, rt: &Runtime, error: &mut Error) {
        let Some(name) = error.unbound_name() else { return };
        let text = rt.spelling(name);
        let (other_space, advice) = match name.space() {
            Space::Variable => (
                Space::Function,
                format!("in a Lisp2, write #'{text} to use the function {text} as a value"),
            ),
            Space::Function => (
                Space::Variable,
                format!(
                    "in a Lisp2, write (funcall {text} …) to call the value of the variable {text}"
                ),
            ),
        };
        let other = name.symbol().within(other_space);
        if rt.globals.get(other).is_some() || rt.globals.is_bound_locally(other) {
            error.dialect_help.push(advice);
        }
    }
}
