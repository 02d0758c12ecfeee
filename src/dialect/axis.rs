//! The axes along which dialects differ, as data.

use std::fmt;
use std::str::FromStr;

use super::registry::STRATEGIES;
use crate::Error;

/// A question that the designer of a Lisp has to answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Axis {
    /// What a name in operator position means.
    Namespace,
    /// Which environment a function body extends.
    Scope,
    /// How an environment is stored. It changes the cost and never the answer.
    Binding,
    /// What `(function (lambda …))` makes under dynamic scope.
    Funarg,
    /// Whether `defvar` makes a name dynamic.
    Specials,
    /// Whether `syntax-rules` renames.
    Macros,
    /// Which value is false.
    Truth,
    /// The order in which operands are evaluated.
    Order,
    /// When a wrong call is found out.
    Check,
    /// The value of `set!`.
    Set,
    /// What an unbound variable gives.
    Unbound,
    /// Whom the redefinition of a built-in affects.
    Primitives,
}

/// One answer to the question of an [`Axis`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choice {
    /// What it is called, as `dynamic` is in `scope=dynamic`.
    pub name: &'static str,
    /// What it means, in one sentence.
    pub meaning: &'static str,
}

/// An axis's name, and the names and meanings of its values, the default first.
type Entry = (Axis, &'static str, &'static [(&'static str, &'static str)]);

#[rustfmt::skip]
const AXES: [Entry; Axis::COUNT] = [
    (Axis::Namespace, "namespace", &[
        ("lisp1", "Operator and operands are evaluated alike."),
        ("lisp2", "Functions and variables have separate bindings."),
    ]),
    (Axis::Scope, "scope", &[
        ("lexical", "A body extends the environment where the function was made."),
        ("dynamic", "A body extends its caller's environment."),
        ("global", "A body sees its parameters and the globals."),
        ("closed", "A body sees its parameters alone, not even car."),
    ]),
    // Its values are the registry's strategies.
    (Axis::Binding, "binding", &[]),
    (Axis::Funarg, "funarg", &[
        ("closure", "Under dynamic scope, (function (lambda …)) captures the environment."),
        ("plain", "(function (lambda …)) is the same as lambda."),
    ]),
    (Axis::Specials, "specials", &[
        ("none", "defvar and defparameter only define globals."),
        ("defvar", "defvar and defparameter make every later binding of the name dynamic."),
    ]),
    (Axis::Macros, "macros", &[
        ("hygienic", "syntax-rules renames, so that no name is captured."),
        ("naive", "The program's syntax-rules macros substitute without renaming."),
    ]),
    (Axis::Truth, "truth", &[
        ("boolean", "Only #f is false."),
        ("nil", "The empty list is false, and predicates give t or nil."),
        ("zero", "Only 0 is false, and predicates give 1 or 0."),
    ]),
    (Axis::Order, "order", &[
        ("left", "Operands are evaluated from left to right."),
        ("right", "Operands are evaluated from right to left."),
    ]),
    (Axis::Check, "check", &[
        ("late", "A call is checked after all operands are evaluated."),
        ("operator", "A non-function is reported before any operand is evaluated."),
        ("arity", "A non-function or a surplus operand is reported as soon as it is met."),
    ]),
    (Axis::Set, "set", &[
        ("unspecified", "set! gives no useful value."),
        ("new", "set! gives the new value."),
        ("old", "set! gives the old value."),
    ]),
    (Axis::Unbound, "unbound", &[
        ("error", "An unbound variable is an error."),
        ("self", "An unbound variable evaluates to its own name."),
    ]),
    (Axis::Primitives, "primitives", &[
        ("late", "Redefining a built-in affects every caller."),
        ("early", "A call of a built-in keeps the meaning it had when its form was evaluated."),
    ]),
];

impl Axis {
    pub(super) const COUNT: usize = 12;

    /// Every axis.
    pub fn all() -> impl Iterator<Item = Axis> {
        AXES.iter().map(|&(axis, ..)| axis)
    }

    /// What it is called, as `scope` is in `scope=dynamic`.
    pub fn name(self) -> &'static str {
        AXES[self as usize].1
    }

    /// Its values, the default first.
    pub fn choices(self) -> impl Iterator<Item = Choice> {
        let strategies = if self == Axis::Binding { STRATEGIES } else { &[] };
        let listed = AXES[self as usize].2.iter().copied();
        listed
            .chain(strategies.iter().map(|strategy| (strategy.name, strategy.meaning)))
            .map(|(name, meaning)| Choice { name, meaning })
    }

    /// Its value called `name`.
    pub(crate) fn choice(self, name: &str) -> Result<Choice, Error> {
        self.choices().find(|choice| choice.name == name).ok_or_else(|| {
            let known = self.choices().map(|choice| choice.name);
            Error::unknown(&format!("{self} setting"), name, known)
        })
    }
}

impl FromStr for Axis {
    type Err = Error;

    fn from_str(name: &str) -> Result<Axis, Error> {
        let found = Axis::all().find(|axis| axis.name() == name);
        found.ok_or_else(|| Error::unknown("axis", name, Axis::all().map(Axis::name)))
    }
}

impl fmt::Display for Axis {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}
