//! Run one program in many Lisp dialects, see where the answers differ, and learn why.
//!
//! Each command of the `lisplab` binary is a function here that returns data: [`run`], [`compare`]
//! and [`test()`]. They take a [`Program`], its [`Dialect`]s, and [`Options`].
//!
//! ```
//! use lisplab::{Dialect, ErrorKind, Options, Program, compare};
//!
//! let program = Program::from_text("shadow", "(let ((list 7)) (list list))");
//! let dialects = Dialect::list("lisp1,lisp2")?;
//! let comparison = compare(&program, &dialects, &Options::default());
//!
//! let [lisp1, lisp2] = &comparison.rows[0].outcomes[..] else { unreachable!() };
//! assert_eq!(lisp1.error().unwrap().kind, ErrorKind::NotAFunction);
//! assert_eq!(lisp2.value(), Some("(7)"));
//! # Ok::<(), lisplab::Error>(())
//! ```

// What every command is made of.
mod advice;
mod diagnostic;
mod dialect;
mod error;
mod gallery;
#[doc(hidden)]
pub mod generator;
mod options;
mod outcome;
mod place;
mod program;
mod session;
mod watch;
mod wording;

// The commands.
mod compare;
mod cost;
mod distinguish;
mod expand;
mod expectation;
mod explain;
mod mystery;
mod repl;
mod report;
mod run;
mod tower;
mod trace;

// How they are asked for, and how they answer.
mod cli;
mod render;

#[doc(hidden)]
pub use cli::main;
pub use compare::{Comparison, Row, compare};
pub use cost::{Cost, Sweep, cost, cost_sweep};
pub use diagnostic::{Call, Diagnostic, ErrorKind};
pub use dialect::{Axis, Choice, Dialect};
pub use distinguish::{Distinction, Witness, distinguish};
pub use error::Error;
pub use expand::{Expansion, Rewrite, Stage, expand};
pub use expectation::{Mismatch, Verdict, test};
pub use explain::{Divergence, Explanation, Side, explain, explain_form};
pub use gallery::{Example, example, examples};
pub use mystery::{Mystery, mystery};
pub use options::{Encoding, Input, Options};
pub use outcome::{Ending, Outcome};
pub use place::Place;
pub use program::Program;
pub use run::run;
pub use tower::{Level, Tower, tower};
pub use trace::{Trace, TraceEntry, TraceKind, TracedForm, Tracing, trace};
