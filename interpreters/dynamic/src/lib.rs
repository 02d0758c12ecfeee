//! Dynamic scope: a body extends the environment of its caller.
//!
//! ```text
//! (define (show) x)
//! (let ((x 1)) (show))      [] ──▶ [x: 1]   show sees the x of whoever calls it
//! ```
//!
//! A plain `lambda` keeps nothing, which is the *funarg problem*: passed down or returned, it meets
//! bindings other than those around its text. Lisp 1.5's cure is `(function (lambda …))`.

mod tail;

use lisplab_machine::{Binding, Bindings, Notes, Place, Scope};
use lisplab_runtime::{Heap, Name, Runtime, Value};

/// The `funarg` axis: what `(function (lambda …))` makes.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub enum Funarg {
    /// A closure of the current environment, as in Lisp 1.5.
    #[default]
    Closure,
    /// The same as `lambda` does, as in Emacs Lisp.
    Plain,
}

/// The scope rule of the early Lisps.
pub struct Dynamic(pub Funarg);

impl Scope for Dynamic {
    #[inline(always)]
    fn capture(&self, heap: &mut Heap, here: Place, quoted: bool) -> Value {
        if quoted && self.0 == Funarg::Closure { here.pack(heap) } else { Value::UNSPECIFIED }
    }

    #[inline(always)]
    fn enter<B: Binding>(&self, rt: &mut Runtime, bindings: &mut Bindings<B>, captured: Value) {
        if captured == Value::UNSPECIFIED {
            return;
        }
        // A closure that is called where it was made leaves the notes of `tail` as they are.
        let place = Place::unpack(&rt.heap, captured);
        if place.environment != bindings.store.current() {
            bindings.restore(rt, place);
        }
    }

    #[inline(always)]
    fn make_way<B: Binding>(&self, rt: &mut Runtime, bindings: &mut Bindings<B>, names: &[Name]) {
        tail::make_way_for(rt, bindings, names);
    }

    #[inline(always)]
    fn notes_for_subform(&self, _notes: Notes) -> Notes {
        Place::BLANK
    }

    fn inherits(&self) -> bool {
        true
    }

    fn why_unbound(&self, name: &str) -> String {
        let cure = match self.0 {
            Funarg::Closure => "; (function (lambda …)) would keep it",
            Funarg::Plain => "",
        };
        format!(
            "under dynamic scope {name} is bound only while the form that binds it is running{cure}"
        )
    }
}
