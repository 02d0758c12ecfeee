//! What the textbook subsets of Common Lisp and Emacs Lisp have in common.

use lisplab_macros::{Expander, Tolerance};

pub(crate) fn install(expander: &mut Expander) {
    expander.tolerate(Tolerance { empty_bodies: true, bare_bindings: true, colon_keywords: true });
}
