//! The classic surface of Lisp, and the three dialects that build on it.
//!
//! ```text
//!            shared     defun, setq, dolist, mapcar, format: in every core dialect
//!           ╱      ╲
//!    queinnec      textbook     setf, loop, sequences: what the two below have in common
//!                  ╱      ╲
//!        common_lisp      emacs
//! ```
//!
//! Each layer installs its forms and names over those of the layer above it.

pub mod common_lisp;
pub mod emacs;
mod format;
mod names;
pub mod queinnec;
mod shared;
mod template;
mod textbook;

pub use shared::install;
