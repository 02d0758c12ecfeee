//! `cl-core`: the subset of Common Lisp that textbooks use.

mod notation;

use lisplab_macros::Expander;
use lisplab_runtime::Runtime;
pub use notation::conventions;

/// Adds what `cl-core` has beyond the shared surface.
pub fn install(_rt: &mut Runtime, expander: &mut Expander) {
    crate::textbook::install(expander);
}
