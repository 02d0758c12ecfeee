//! The scope rules as one type, so that the machine is compiled once for each binding strategy and
//! not once for each pair.

use lisplab_dynamic::Dynamic;
use lisplab_lexical::{Closed, Global, Lexical};
use lisplab_machine::{Binding, Bindings, Notes, Place, Scope};
use lisplab_runtime::{Heap, Name, Runtime, Value};

/// Any one of the scope rules.
pub(super) enum ScopeRule {
    Lexical(Lexical),
    Dynamic(Dynamic),
    Global(Global),
    Closed(Closed),
}

macro_rules! delegate {
    ($self:ident.$method:ident($($argument:expr),*)) => {
        match $self {
            ScopeRule::Lexical(rule) => rule.$method($($argument),*),
            ScopeRule::Dynamic(rule) => rule.$method($($argument),*),
            ScopeRule::Global(rule) => rule.$method($($argument),*),
            ScopeRule::Closed(rule) => rule.$method($($argument),*),
        }
    };
}

impl Scope for ScopeRule {
    #[inline]
    fn capture(&self, heap: &mut Heap, here: Place, quoted: bool) -> Value {
        delegate!(self.capture(heap, here, quoted))
    }

    #[inline(always)]
    fn enter<B: Binding>(&self, rt: &mut Runtime, bindings: &mut Bindings<B>, captured: Value) {
        delegate!(self.enter(rt, bindings, captured));
    }

    #[inline(always)]
    fn make_way<B: Binding>(&self, rt: &mut Runtime, bindings: &mut Bindings<B>, names: &[Name]) {
        delegate!(self.make_way(rt, bindings, names));
    }

    #[inline]
    fn notes_for_subform(&self, notes: Notes) -> Notes {
        delegate!(self.notes_for_subform(notes))
    }

    fn inherits(&self) -> bool {
        delegate!(self.inherits())
    }

    #[inline]
    fn hides_globals(&self, notes: Notes) -> bool {
        delegate!(self.hides_globals(notes))
    }

    fn may_hide_globals(&self) -> bool {
        delegate!(self.may_hide_globals())
    }

    fn why_unbound(&self, name: &str) -> String {
        delegate!(self.why_unbound(name))
    }
}
