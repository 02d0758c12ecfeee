//! Why a text could not be read.

use crate::Span;

/// A form that could not be read, with what a diagnostic needs to teach its author.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct ReadError {
    /// What is wrong, in one line.
    pub message: String,
    /// The culprit.
    pub span: Span,
    /// All the text that the reader skipped.
    pub form: Span,
    /// Other places that help to explain it.
    pub labels: Vec<(Span, String)>,
    /// How to put it right.
    pub help: Option<String>,
    /// Whether the text ended inside the form, so that more input could finish it.
    pub incomplete: bool,
}

impl ReadError {
    /// The error for a text that had to hold a datum, and holds only white space and comments.
    pub fn empty_input(span: Span) -> ReadError {
        ReadError {
            incomplete: true,
            ..ReadError::new(span, "the input is empty: there is no expression to read")
        }
    }

    pub(crate) fn new(span: Span, message: impl Into<String>) -> ReadError {
        ReadError {
            message: message.into(),
            span,
            form: span,
            labels: Vec::new(),
            help: None,
            incomplete: false,
        }
    }

    pub(crate) fn with_label(mut self, span: Span, text: impl Into<String>) -> ReadError {
        self.labels.push((span, text.into()));
        self
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> ReadError {
        ReadError { help: Some(help.into()), ..self }
    }
}

/// A piece of the program as a message may show it: short, on one line, with no control codes.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut characters = text.chars().map(|c| if c.is_control() { '\u{fffd}' } else { c });
    let mut shown: String = characters.by_ref().take(LONGEST).collect();
    shown.extend(characters.next().map(|_| '…'));
    shown
}
