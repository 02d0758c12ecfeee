//! What runs core forms: the [`crate::Machine`], the bytecode VM, or a dialect's own evaluator.

use lisplab_runtime::{Error, Host, Next, PendingCall, Result, Runtime, Span, Trace, Value};

use crate::{Bound, Code, LambdaId, Picture, Place};

/// How many pending calls an error shows.
pub const TRACE_LENGTH: usize = 8;

/// Why [`Engine::run`] came back, when not for an error.
#[derive(Clone, Copy, Debug)]
pub enum Exit {
    /// The continuation is used up, and this is the result.
    Finished(Value),
    /// There are events to take or a form to expand. Running this goes on from there.
    Yielded(Next),
}

/// Something that runs core forms, with its continuation as data.
///
/// An engine knows nothing of handlers or `dynamic-wind`. On an error it returns with its
/// continuation in place, and the [`crate::Evaluator`] decides what comes next.
pub trait Engine: Host + Trace {
    /// A closure for `thunk`, a function of no arguments that stands at top level or, if its entry
    /// is transparent, in the current environment.
    fn load(&mut self, rt: &mut Runtime, code: &Code, thunk: LambdaId) -> Result<Value>;

    /// Does `next` and all that follows from it. An error comes with its span.
    fn run(&mut self, rt: &mut Runtime, code: &Code, next: Next) -> Result<Exit>;

    /// Empties the continuation, and leaves the environment as it is.
    fn clear(&mut self, rt: &mut Runtime);

    /// Leaves all local bindings.
    fn return_to_top_level(&mut self, _rt: &mut Runtime) {}

    /// The call that is being made, or was made last.
    fn site(&self, code: &Code) -> Span;

    /// Up to [`TRACE_LENGTH`] of the calls that have not returned, innermost first.
    fn pending_calls(&self, rt: &Runtime, code: &Code) -> Vec<PendingCall>;

    /// Adds a hint to `error` if the scope rule is its likely cause.
    fn advise(&self, rt: &Runtime, error: &mut Error);

    /// The environment, if this engine keeps one that can be looked at.
    fn inspect(&mut self) -> Option<&mut dyn Inspect> {
        None
    }
}

/// A look at the environment of a paused run. Looking is not counted in its costs.
pub trait Inspect {
    /// Where the run stands.
    fn here(&self) -> Place;

    /// Comes back to where the run stood, after something else has been evaluated.
    fn come_back(&mut self, rt: &mut Runtime, place: Place);

    /// The environment as the strategy holds it, with at most `limit` groups in a row.
    fn picture(&self, rt: &Runtime, limit: usize) -> Picture;

    /// The local bindings that are not shadowed.
    fn visible(&mut self, rt: &mut Runtime) -> Vec<Bound>;

    /// The local bindings that `closure` captured, if it is one that captured an environment.
    fn captured(&mut self, rt: &mut Runtime, closure: Value) -> Option<Vec<Bound>>;
}
