//! The expander of lisplab: derived forms, syntax-rules and define-macro.
//!
//! ```text
//! (swap! a b) ──macro──▶ (let ((tmp' a)) …) ──keyword──▶ Let { tmp' … }
//!    Syntax                    Syntax                      core form
//! ```
//!
//! The [`Expander`] keeps what each identifier means. A [`Lowering`] takes one top-level form down
//! to core forms, and each [`Keyword`] is a Rust function that does so for its own shape. Another
//! crate adds to the surface in just the way that the files under `forms/` make it.

mod axes;
mod binders;
mod body;
mod build;
mod environment;
mod expander;
mod forms;
mod keyword;
mod libraries;
mod limits;
mod lowering;
mod parameters;
mod procedural;
mod reflection;
mod renamings;
mod results;
mod rules;
mod scopes;
mod settings;
mod survey;

pub use axes::{Hygiene, Primitives, Specials};
pub use binders::{Binder, Enclosed, Frame};
pub use body::{Body, Target};
pub use expander::Expander;
pub use forms::{Turns, built_in};
pub use keyword::{Claims, Keyword, Use};
pub use libraries::standard_libraries;
pub use lowering::Lowering;
pub use parameters::Function;
pub use settings::{Settings, Tolerance};

#[cfg(test)]
mod tests;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
