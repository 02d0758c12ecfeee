//! What went wrong in a program, as data that outlives its run.

use std::fmt;
use std::str::FromStr;

use lisplab_runtime::{self as runtime, Runtime};

use crate::{Error, Place};

/// The sort of an error in a program. It displays and parses as in JSON: `unbound-variable`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not a datum.
    Read,
    /// The datum is not a form.
    Syntax,
    /// A variable has no binding, or no value yet.
    UnboundVariable,
    /// A function name of a Lisp2 has no binding.
    UnboundFunction,
    /// The operator of a call is no procedure.
    NotAFunction,
    /// A procedure got too few or too many arguments.
    Arity,
    /// An argument is of the wrong type.
    Type,
    /// An argument is out of range.
    Range,
    /// An exact division by zero.
    DivisionByZero,
    /// An escape has nowhere to go.
    Control,
    /// A file or a port failed, or is out of bounds for an isolated run.
    Io,
    /// A call of `error`, or a `raise` that nothing caught.
    User,
    /// The run passed one of its limits.
    Limit,
    /// The user pressed Ctrl-C.
    Interrupted,
}

const KINDS: [(ErrorKind, runtime::ErrorKind, &str); 14] = [
    (ErrorKind::Read, runtime::ErrorKind::Read, "read"),
    (ErrorKind::Syntax, runtime::ErrorKind::Syntax, "syntax"),
    (ErrorKind::UnboundVariable, runtime::ErrorKind::UnboundVariable, "unbound-variable"),
    (ErrorKind::UnboundFunction, runtime::ErrorKind::UnboundFunction, "unbound-function"),
    (ErrorKind::NotAFunction, runtime::ErrorKind::NotAFunction, "not-a-function"),
    (ErrorKind::Arity, runtime::ErrorKind::Arity, "arity"),
    (ErrorKind::Type, runtime::ErrorKind::Type, "type"),
    (ErrorKind::Range, runtime::ErrorKind::Range, "range"),
    (ErrorKind::DivisionByZero, runtime::ErrorKind::DivisionByZero, "division-by-zero"),
    (ErrorKind::Control, runtime::ErrorKind::Control, "control"),
    (ErrorKind::Io, runtime::ErrorKind::Io, "io"),
    (ErrorKind::User, runtime::ErrorKind::User, "user"),
    (ErrorKind::Limit, runtime::ErrorKind::Limit, "limit"),
    (ErrorKind::Interrupted, runtime::ErrorKind::Interrupted, "interrupted"),
];

impl ErrorKind {
    /// Its name, such as `unbound-variable`.
    pub fn name(self) -> &'static str {
        KINDS[self as usize].2
    }
}

impl FromStr for ErrorKind {
    type Err = Error;

    fn from_str(name: &str) -> Result<ErrorKind, Error> {
        let found = KINDS.iter().find(|entry| entry.2 == name).map(|entry| entry.0);
        found.ok_or_else(|| Error::unknown("kind of error", name, KINDS.map(|entry| entry.2)))
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

/// An error in a program, with all that helps to understand it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The sort of error.
    pub kind: ErrorKind,
    /// What is wrong, in one sentence.
    pub message: String,
    /// The culprit.
    pub place: Option<Place>,
    /// Other places worth a look, each with the reason.
    pub labels: Vec<(Place, String)>,
    /// Advice that holds in any dialect.
    pub help: Vec<String>,
    /// Advice that blames the dialect, and so gives it away.
    pub dialect_help: Vec<String>,
    /// The last few calls, innermost first.
    pub calls: Vec<Call>,
}

/// A call that had not returned when an error happened.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Call {
    /// The function that was running, if it has a name.
    pub function: Option<String>,
    /// The call that waits for its result.
    pub place: Option<Place>,
    /// How many times in a row it appears among the last few calls.
    pub repeats: usize,
}

impl Diagnostic {
    /// The diagnostic for `error`, unless that is no failure but a request to leave.
    pub(crate) fn new(rt: &Runtime, error: &runtime::Error) -> Option<Diagnostic> {
        let label = |(span, text): &(_, String)| Some((Place::of(rt, *span)?, text.clone()));
        let call = |same: &[runtime::PendingCall]| Call {
            function: same[0].function.map(|name| rt.symbols.text(name).to_owned()),
            place: Place::of(rt, same[0].site),
            repeats: same.len(),
        };
        Some(Diagnostic {
            kind: KINDS.iter().find(|entry| entry.1 == error.kind)?.0,
            message: error.message.clone(),
            place: Place::of(rt, error.span),
            labels: error.labels.iter().filter_map(label).collect(),
            help: error.help.clone(),
            dialect_help: error.dialect_help.clone(),
            calls: error.calls.chunk_by(|inner, outer| inner == outer).map(call).collect(),
        })
    }

    /// All the advice, that which blames the dialect first.
    pub fn advice(&self) -> impl Iterator<Item = &str> {
        self.dialect_help.iter().chain(&self.help).map(String::as_str)
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.place.iter().try_for_each(|place| write!(out, "{place}: "))?;
        out.write_str(&self.message)
    }
}
