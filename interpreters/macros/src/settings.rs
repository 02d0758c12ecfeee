//! The choices of a dialect that the expander must follow.

use std::rc::Rc;

use lisplab_machine::{Namespace, Protocol, SetGives};

use crate::{Hygiene, Primitives, Specials};

/// The axes that bear on how code is lowered.
#[derive(Clone)]
pub struct Settings {
    /// What a name in operator position means.
    pub namespace: Rc<dyn Namespace>,
    /// Whether scope is lexical. If it is not, functions must carry the blocks that they leave.
    pub lexical: bool,
    /// Whether the program's `syntax-rules` macros rename.
    pub hygiene: Hygiene,
    /// Whether `defvar` makes a name special. Under dynamic scope there is no need.
    pub specials: Specials,
    /// How the parts of a call are evaluated.
    pub protocol: Protocol,
    /// The value of `set!`.
    pub set: SetGives,
    /// When a call of a built-in name finds its function.
    pub primitives: Primitives,
}

impl Settings {
    /// Lexical scope and the default of every other axis, over `namespace`.
    pub fn new(namespace: Rc<dyn Namespace>) -> Settings {
        Settings {
            namespace,
            lexical: true,
            hygiene: Hygiene::default(),
            specials: Specials::default(),
            protocol: Protocol::default(),
            set: SetGives::default(),
            primitives: Primitives::default(),
        }
    }
}

/// Habits of the classic Lisps that are mistakes in Scheme.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tolerance {
    /// A body may be empty, or end with a definition or a declaration.
    pub empty_bodies: bool,
    /// `x` and `(x)` in a `let` or a `do` bind `x` to false.
    pub bare_bindings: bool,
    /// `t`, `nil` and `:name` evaluate to themselves, and cannot be bound or assigned.
    pub constant_symbols: bool,
}
