//! Lexical scope: a body extends the environment where its function was made.
//!
//! ```text
//! (let ((x 1))                 [x: 1] ◀── the closure keeps this
//!   (lambda (y) (+ x y)))      [y: 2] ──▶ [x: 1]   at every call, whoever makes it
//! ```
//!
//! Two narrower rules are here too, since they also ignore the caller: [`Global`] and [`Closed`].

mod narrow;

use lisplab_machine::{Binding, Bindings, Place, Scope};
use lisplab_runtime::{Heap, Runtime, Value};
pub use narrow::{Closed, Global};

/// The scope rule of Scheme.
pub struct Lexical;

impl Scope for Lexical {
    #[inline(always)]
    fn capture(&self, _heap: &mut Heap, here: Place, _quoted: bool) -> Value {
        here.environment
    }

    #[inline(always)]
    fn enter<B: Binding>(&self, rt: &mut Runtime, bindings: &mut Bindings<B>, captured: Value) {
        bindings.switch(rt, captured);
    }

    fn why_unbound(&self, name: &str) -> String {
        format!(
            "{name} is bound elsewhere, but under lexical scope only the forms around this one count"
        )
    }
}
