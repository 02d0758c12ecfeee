#![doc = include_str!("../README.md")]

mod control;
mod conventions;
mod equivalence;
mod error;
mod event;
mod expect;
mod fingerprint;
mod glimpse;
mod globals;
mod heap;
mod import;
mod limits;
mod number;
mod primitive;
mod printer;
mod runtime;
mod spans;
mod symbol;
mod system;
mod value;

pub use control::{Control, Host, Next, Resume, Resumes, State};
pub use conventions::{Conventions, Truth, Unbound};
pub use error::{Error, ErrorDetails, ErrorKind, PendingCall, Result};
pub use event::{Costs, Event, EventKind, Origin};
pub use fingerprint::Fingerprint;
pub use glimpse::Glimpse;
pub use globals::Globals;
pub use heap::{Foreign, Heap, HeapStatistics, Object, Trace, Tracer};
pub use limits::{Limits, MAX_NESTING, Meter, deeper, too_deeply_nested};
pub use lisplab_reader::Span;
pub use number::{Number, division_by_zero};
pub use primitive::{Arity, Body, Primitive, Signature};
pub use printer::{Notation, Spelling};
pub use runtime::Runtime;
pub use symbol::{Name, Space, Symbol, Symbols};
pub use system::{Access, OpenFiles, Output, OutputFile, SharedInput, System};
pub use value::{Kind, Value};

#[cfg(test)]
mod tests;
