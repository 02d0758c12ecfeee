//! The `scope` axis: which environment a function's body extends.

use lisplab_runtime::{Error, Heap, Kind, Name, Runtime, Value};

use crate::Binding;

/// Two words that a scope rule may keep about the running body. They start as empty lists.
pub type Notes = [Value; 2];

/// Where evaluation stands: all that must be put back when a frame is resumed.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Place {
    /// The environment, as [`Binding::current`] gave it.
    pub environment: Value,
    /// The scope rule's notes.
    pub notes: Notes,
}

impl Place {
    /// The notes where nothing has been noted.
    pub const BLANK: Notes = [Value::NIL; 2];

    /// The place as one value.
    pub fn pack(self, heap: &mut Heap) -> Value {
        heap.block(Kind::Internal, &[self.environment, self.notes[0], self.notes[1]])
    }

    /// The inverse of [`Place::pack`].
    pub fn unpack(heap: &Heap, packed: Value) -> Place {
        let [environment, notes @ ..] = heap.unpack::<3>(packed);
        Place { environment, notes }
    }
}

/// What a scope rule works on: the bindings in force, and its own notes.
pub struct Bindings<B> {
    /// The binding strategy.
    pub store: B,
    /// The scope rule's notes on the running body.
    pub notes: Notes,
}

impl<B: Binding> Bindings<B> {
    /// Where evaluation stands.
    #[inline(always)]
    pub fn place(&self) -> Place {
        Place { environment: self.store.current(), notes: self.notes }
    }

    /// Makes `environment` the current one, unless it is already.
    #[inline(always)]
    pub fn switch(&mut self, rt: &mut Runtime, environment: Value) {
        if environment != self.store.current() {
            rt.costs.switches += 1;
            self.store.switch(rt, environment);
        }
    }

    /// Goes back to `place`.
    #[inline(always)]
    pub fn restore(&mut self, rt: &mut Runtime, place: Place) {
        self.switch(rt, place.environment);
        self.notes = place.notes;
    }
}

/// A rule for which environment a function's body extends.
pub trait Scope: 'static {
    /// What a closure made `here` keeps, or [`Value::UNSPECIFIED`] for nothing. It is `quoted` if
    /// it is written `(function (lambda …))`.
    fn capture(&self, heap: &mut Heap, here: Place, quoted: bool) -> Value;

    /// Moves from the caller's environment to the one that the body extends.
    fn enter<B: Binding>(&self, rt: &mut Runtime, bindings: &mut Bindings<B>, captured: Value);

    /// Gets ready for one or more `names` to be bound on top of the current environment.
    #[inline(always)]
    fn make_way<B: Binding>(&self, _: &mut Runtime, _: &mut Bindings<B>, _names: &[Name]) {}

    /// The notes for evaluating a subform that is not in tail position.
    #[inline(always)]
    fn notes_for_subform(&self, notes: Notes) -> Notes {
        notes
    }

    /// Whether a function made at top level, or a form given to `eval`, sees its caller's bindings.
    fn inherits(&self) -> bool {
        false
    }

    /// Whether the globals are out of sight in the body that has these notes.
    #[inline(always)]
    fn hides_globals(&self, _notes: Notes) -> bool {
        false
    }

    /// Whether there is any body in which the globals are out of sight.
    fn may_hide_globals(&self) -> bool {
        false
    }

    /// Why `name` may be unbound here, though some form binds it or it has a global value.
    fn why_unbound(&self, name: &str) -> String;
}

/// Adds a hint to `error` if `scope` is its likely cause.
pub fn advise_on_scope(scope: &impl Scope, rt: &Runtime, error: &mut Error) {
    if let Some(name) = error.unbound_name()
        && (rt.globals.is_bound_locally(name) || rt.globals.get(name).is_some())
    {
        error.dialect_help.push(scope.why_unbound(rt.spelling(name)));
    }
}
