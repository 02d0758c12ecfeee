//! The `namespace` axis: what a name in operator position means.

use lisplab_runtime::{Error, Name, Result, Runtime, Space};

use crate::Syntax;

/// How the first element of a call is to be evaluated.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Operator {
    /// As any operand is.
    Expression,
    /// By looking up this name.
    Function(Name),
}

/// A rule for the names of functions.
pub trait Namespace {
    /// Where `defun`, `flet`, named `let` and the built-ins bind a function, and `#'` finds one.
    fn function_space(&self) -> Space;

    /// How to evaluate `operator`, which `is_lambda` if it is a `lambda` form.
    fn operator(&self, operator: &Syntax, is_lambda: bool) -> Result<Operator>;

    /// Adds a hint to `error` if this rule is its likely cause.
    fn advise(&self, rt: &Runtime, error: &mut Error);
}
