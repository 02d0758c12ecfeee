//! Errors, with their kind and their place in the source.

use std::ops::{Deref, DerefMut};

use lisplab_reader::ReadError;

use crate::{Name, Span, Symbol};

/// The result of anything that a program can make fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What sort of thing went wrong, or why else a run stops short.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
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
    /// An argument is of the right type but out of range.
    Range,
    /// An exact division by zero.
    DivisionByZero,
    /// An escape has nowhere to go.
    Control,
    /// A file or a port failed, or is out of bounds for an isolated run.
    Io,
    /// A call of `error`, or a `raise` that nothing caught.
    User,
    /// The run passed one of its [`crate::Limits`].
    Limit,
    /// The user pressed Ctrl-C.
    Interrupted,
    /// No failure: the program asks to end with this status.
    Exit(i32),
    /// No failure: the program gives up the current top-level form.
    Abandon,
}

impl ErrorKind {
    /// Whether a program's handlers get to see it.
    pub fn is_catchable(self) -> bool {
        use ErrorKind::*;
        !matches!(self, Limit | Interrupted | Exit(_) | Abandon)
    }
}

/// A call that had not returned when an error happened.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct PendingCall {
    /// The function that was running, if it has a name. Tail calls may have led to it.
    pub function: Option<Symbol>,
    /// The call that waits for its result.
    pub site: Span,
}

/// The contents of an [`Error`].
#[derive(Clone, Debug)]
pub struct ErrorDetails {
    /// The sort of error.
    pub kind: ErrorKind,
    /// One sentence, in lower case and with no full stop.
    pub message: String,
    /// The culprit, or [`Span::NONE`] until somebody knows it.
    pub span: Span,
    /// Other places worth a look, each with the reason.
    pub labels: Vec<(Span, String)>,
    /// Advice that holds in any dialect.
    pub help: Vec<String>,
    /// Advice that blames the dialect, and so gives it away.
    pub dialect_help: Vec<String>,
    /// The name that is unbound, or the variable whose value is not a function.
    pub name: Option<Name>,
    /// The last few calls, innermost first.
    pub calls: Vec<PendingCall>,
    /// Whether the message names a built-in procedure already.
    attributed: bool,
}

/// An error. It is boxed so that a `Result<Value>` is returned in registers.
#[derive(Clone, Debug)]
pub struct Error(Box<ErrorDetails>);

impl Error {
    /// An error with no place yet.
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Error {
        Error(Box::new(ErrorDetails {
            kind,
            message: message.into(),
            span: Span::NONE,
            labels: Vec::new(),
            help: Vec::new(),
            dialect_help: Vec::new(),
            name: None,
            calls: Vec::new(),
            attributed: false,
        }))
    }

    /// A malformed form at `span`.
    pub fn syntax(span: Span, message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Syntax, message).at(span)
    }

    /// Places the error at `span`, unless it has a place already.
    #[must_use]
    pub fn at(mut self, span: Span) -> Error {
        self.span = self.span.or(span);
        self
    }

    /// Points at a second place.
    #[must_use]
    pub fn with_label(mut self, span: Span, label: impl Into<String>) -> Error {
        if !span.is_none() {
            self.labels.push((span, label.into()));
        }
        self
    }

    /// Adds advice that holds in any dialect.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Error {
        self.help.push(help.into());
        self
    }

    /// Adds advice that blames the dialect.
    #[must_use]
    pub fn with_dialect_help(mut self, help: impl Into<String>) -> Error {
        self.dialect_help.push(help.into());
        self
    }

    /// The name that has no binding, if that is what the error is about.
    pub fn unbound_name(&self) -> Option<Name> {
        self.name.filter(|_| {
            matches!(self.kind, ErrorKind::UnboundVariable | ErrorKind::UnboundFunction)
        })
    }

    /// Names the built-in procedure that complains about its arguments, unless one that it called
    /// has been named.
    #[cold]
    #[must_use]
    pub fn within(mut self, procedure: &str) -> Error {
        use ErrorKind::*;
        let is_complaint = matches!(self.kind, Type | Range | DivisionByZero | Io);
        if is_complaint && !self.attributed && !procedure.starts_with('%') {
            self.attributed = true;
            self.message = format!("{procedure}: {}", self.message);
        }
        self
    }
}

impl Deref for Error {
    type Target = ErrorDetails;

    fn deref(&self) -> &ErrorDetails {
        &self.0
    }
}

impl DerefMut for Error {
    fn deref_mut(&mut self) -> &mut ErrorDetails {
        &mut self.0
    }
}

impl From<ReadError> for Error {
    fn from(read: ReadError) -> Error {
        let mut error = Error::new(ErrorKind::Read, read.message).at(read.span);
        error.labels = read.labels;
        error.help.extend(read.help);
        error
    }
}
