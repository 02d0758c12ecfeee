//! The two rules under which a body extends the empty environment, and a closure keeps nothing.

use lisplab_machine::{Binding, Bindings, Notes, Place, Scope};
use lisplab_runtime::{Heap, Runtime, Value};

/// A body sees its parameters and the globals, as in C.
pub struct Global;

impl Scope for Global {
    fn capture(&self, _heap: &mut Heap, _here: Place, _quoted: bool) -> Value {
        Value::UNSPECIFIED
    }

    fn enter<B: Binding>(&self, rt: &mut Runtime, bindings: &mut Bindings<B>, _captured: Value) {
        bindings.switch(rt, bindings.store.empty());
    }

    fn why_unbound(&self, name: &str) -> String {
        format!(
            "under scope=global a body sees its own parameters and the globals, and {name} is neither"
        )
    }
}

/// A body sees its parameters and nothing else, not even `car`.
pub struct Closed;

const IN_A_BODY: Notes = [Value::TRUE; 2];

impl Scope for Closed {
    fn capture(&self, heap: &mut Heap, here: Place, quoted: bool) -> Value {
        Global.capture(heap, here, quoted)
    }

    fn enter<B: Binding>(&self, rt: &mut Runtime, bindings: &mut Bindings<B>, captured: Value) {
        Global.enter(rt, bindings, captured);
        bindings.notes = IN_A_BODY;
    }

    fn may_hide_globals(&self) -> bool {
        true
    }

    fn hides_globals(&self, notes: Notes) -> bool {
        notes == IN_A_BODY
    }

    fn why_unbound(&self, name: &str) -> String {
        format!("under scope=closed a body sees only its own parameters, and {name} is not one")
    }
}
