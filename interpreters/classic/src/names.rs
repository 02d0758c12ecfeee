//! Giving a second name to what exists, and a few arities that most tables need.

use lisplab_library::subset::named;
use lisplab_runtime::{Arity, Runtime};

pub(crate) const UNARY: Arity = Arity::exactly(1);
pub(crate) const BINARY: Arity = Arity::exactly(2);
pub(crate) const TERNARY: Arity = Arity::exactly(3);

/// Binds each classic name to the library's own procedure, which the compiler can inline.
pub(crate) fn define_synonyms(rt: &mut Runtime, synonyms: &[(&str, &str)]) {
    for (classic, scheme) in synonyms {
        let procedure = rt.primitive(named(scheme));
        rt.define_function(classic, procedure);
    }
}
