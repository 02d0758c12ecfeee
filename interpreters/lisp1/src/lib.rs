//! Lisp1: functions and variables share one namespace.
//!
//! ```text
//! (f x)      f ─┐
//!            x ─┴─▶ the same environment
//! ```
//!
//! The operator of a call is evaluated as any operand is. So a function is passed by writing its
//! name, and a variable called `list` hides the function called `list`.

use lisplab_machine::{Namespace, Operator, Syntax};
use lisplab_runtime::{Error, ErrorKind, Result, Runtime, Space};

/// The namespace rule of Scheme.
pub struct Lisp1;

impl Namespace for Lisp1 {
    fn function_space(&self) -> Space {
        Space::Variable
    }

    fn operator(&self, _operator: &Syntax, _is_lambda: bool) -> Result<Operator> {
        Ok(Operator::Expression)
    }

    fn advise(&self, rt: &Runtime, error: &mut Error) {
        if error.kind == ErrorKind::NotAFunction
            && let Some(name) = error.name
            && rt.globals.is_bound_locally(name)
            && rt.globals.get(name).is_some_and(|global| global.is_procedure())
        {
            let name = rt.spelling(name);
            error.dialect_help.push(format!(
                "in a Lisp1 the variable {name} hides the function {name}: rename the variable, or try lisp2"
            ));
        }
    }
}
