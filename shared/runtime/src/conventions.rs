//! The choices of a dialect that built-in procedures must follow.

use crate::{Notation, Space, Symbols, Value};

/// The `truth` axis: which value is false.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub enum Truth {
    /// Only `#f`.
    #[default]
    Boolean,
    /// The empty list, called `nil`. Predicates give `t`.
    Nil,
    /// Only 0. Predicates give 1.
    Zero,
}

impl Truth {
    /// What a predicate gives for no and for yes.
    pub(crate) fn answers(self, symbols: &mut Symbols) -> [Value; 2] {
        match self {
            Truth::Boolean => [Value::FALSE, Value::TRUE],
            Truth::Nil => [Value::NIL, symbols.intern("t").into()],
            Truth::Zero => [Value::ZERO, Value::small(1)],
        }
    }

    /// The value of a conditional that takes no branch.
    pub fn no_branch(self) -> Value {
        match self {
            Truth::Nil => Value::NIL,
            Truth::Boolean | Truth::Zero => Value::UNSPECIFIED,
        }
    }
}

/// The `unbound` axis: what a variable with no binding evaluates to.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub enum Unbound {
    /// Nothing: it is an error.
    #[default]
    Error,
    /// Its own name.
    OwnName,
}

/// The choices of a dialect that built-in procedures must follow.
#[derive(Clone, Copy, Default)]
pub struct Conventions {
    /// Which value is false.
    pub truth: Truth,
    /// What an unbound variable gives.
    pub unbound: Unbound,
    /// Where functions are bound.
    pub function_space: Space,
    /// How text is read, by the program's `read` too.
    pub reading: lisplab_reader::Options,
    /// How values are printed.
    pub notation: Notation,
}
