//! What one form did in one dialect, and when two such results agree.

use lisplab_runtime::Fingerprint;

use crate::{Diagnostic, ErrorKind};

/// What a form did in one dialect.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// What it printed on standard output.
    pub output: String,
    /// What it printed on standard error, which is never compared.
    pub error_output: String,
    /// How it ended.
    pub ending: Ending,
    /// Whether it is a definition, whose value is never compared.
    pub is_definition: bool,
    pub(crate) fingerprint: Option<Fingerprint>,
}

/// How a form ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// With this value, as the dialect writes it.
    Value(String),
    /// With no value, or an unspecified one.
    NoValue,
    /// With an error.
    Error(Box<Diagnostic>),
    /// By leaving the program with this status.
    Exit(i32),
    /// It never began: the program had left, or the dialect's reader sees no form at this place.
    NotRun,
}

impl Outcome {
    /// The outcome of a form that printed nothing.
    pub(crate) fn silent(ending: Ending) -> Outcome {
        let (output, error_output) = (String::new(), String::new());
        Outcome { output, error_output, ending, is_definition: false, fingerprint: None }
    }

    /// The value as the dialect writes it, if there is one.
    pub fn value(&self) -> Option<&str> {
        match &self.ending {
            Ending::Value(text) => Some(text),
            _ => None,
        }
    }

    /// The error, if the form failed.
    pub fn error(&self) -> Option<&Diagnostic> {
        match &self.ending {
            Ending::Error(diagnostic) => Some(diagnostic),
            _ => None,
        }
    }

    pub(crate) fn failed_with(&self, kind: ErrorKind) -> bool {
        self.error().is_some_and(|error| error.kind == kind)
    }

    /// Whether the output, the value and the kind of error agree.
    ///
    /// Spelling does not count, so this is not transitive: `nil` agrees with `#f` and with `()`.
    pub fn agrees_with(&self, other: &Outcome) -> bool {
        let endings_agree = match (&self.ending, &other.ending) {
            (Ending::Error(ours), Ending::Error(theirs)) => ours.kind == theirs.kind,
            (Ending::Value(_) | Ending::NoValue, Ending::Value(_) | Ending::NoValue) => {
                let values_agree = match (&self.fingerprint, &other.fingerprint) {
                    // What is written alike agrees, though `sch` writes a whole double as an integer.
                    (Some(ours), Some(theirs)) => {
                        ours.agrees(theirs) || self.ending == other.ending
                    }
                    _ => self.ending == other.ending,
                };
                values_agree || self.is_definition || other.is_definition
            }
            (ours, theirs) => ours == theirs,
        };
        endings_agree && self.output == other.output
    }

    /// Whether it is a definition that went well and printed nothing.
    pub fn is_quiet_definition(&self) -> bool {
        self.is_definition
            && self.output.is_empty()
            && matches!(self.ending, Ending::Value(_) | Ending::NoValue)
    }

    /// The bytes of text that it keeps.
    pub(crate) fn size(&self) -> usize {
        let ending = self.value().or(self.error().map(|error| &*error.message));
        self.output.len() + self.error_output.len() + ending.map_or(0, str::len)
    }
}
