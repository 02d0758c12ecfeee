//! Control: calling, continuations, dynamic extents, exceptions, promises and `eval`.
//!
//! An engine only knows how to call a closure, and how to capture and reinstate its stack. All the
//! rest is here, once, so it is the same in every engine and under every binding strategy.

mod call;
mod continuation;
mod eval;
mod exception;
mod extent;
mod fluid;
mod promise;

pub use call::{apply, is_surplus, not_a_function, values, wrong_count};
pub use continuation::{BLOCK, CATCH, RETURN_FROM, THROW};
pub use eval::take_loaded_file;
pub use exception::{GUARD, fail, raise_error, uncaught};
pub use extent::UNWIND_PROTECT;
pub use fluid::{BIND_GLOBALS, PARAMETERIZE, with_swapped};
use lisplab_runtime::Primitive;
pub use promise::{DELAY, DELAY_FORCE, promised};

pub(crate) static CALLS: &[Primitive] = call::PRIMITIVES;
pub(crate) static CONTINUATIONS: &[Primitive] = continuation::PRIMITIVES;
pub(crate) static EVAL: &[Primitive] = eval::PRIMITIVES;
pub(crate) static EXCEPTIONS: &[Primitive] = exception::PRIMITIVES;
pub(crate) static EXTENTS: &[Primitive] = extent::PRIMITIVES;
pub(crate) static PARAMETERS: &[Primitive] = fluid::PRIMITIVES;
pub(crate) static PROMISES: &[Primitive] = promise::PRIMITIVES;
