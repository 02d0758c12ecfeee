//! The core forms, the traits that a dialect is made of, and the evaluator that is generic over them.
//!
//! ```text
//! text ──reader──▶ Syntax ──Language──▶ core Forms ──Engine──▶ value
//!                           (Namespace)              (the Machine: Scope × Binding)
//! ```
//!
//! An [`Interpreter`] is one [`Language`] over one [`Engine`]. Nothing here names a dialect.

mod binding;
mod code;
mod engine;
mod environment;
mod evaluator;
mod forms;
mod interpreter;
mod language;
pub mod lowering;
mod machine;
mod namespace;
mod picture;
mod protocol;
mod rib;
mod scope;
mod syntax;

pub use binding::{Binding, Cells};
pub use code::{Code, ExprId, LambdaId};
pub use engine::{Engine, Exit, Inspect, TRACE_LENGTH};
pub use environment::{Bound, Environment};
pub use evaluator::Evaluator;
pub use forms::*;
pub use interpreter::{Interpreter, Progress, TopLevel};
pub use language::{Expanded, Language};
pub use machine::Machine;
pub use namespace::{Namespace, Operator};
pub use picture::{Group, Picture, Row, Slot};
pub use protocol::{Check, Order, Protocol};
pub use rib::{Rib, Route};
pub use scope::{Bindings, Notes, Place, Scope, advise_on_scope};
pub use syntax::{Items, Shape, Syntax};
