//! Why a command could not be carried out. What goes wrong in a program is a `Diagnostic`.

use std::{fmt, io};

use crate::wording::{listed, nearest};
use crate::{Diagnostic, Place};

/// A request that cannot be met: an unknown dialect, an unreadable file, a malformed expectation.
#[derive(Clone, Debug, thiserror::Error)]
pub struct Error {
    pub(crate) message: String,
    pub(crate) place: Option<Place>,
    pub(crate) help: Option<String>,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Error {
        Error { message: message.into(), place: None, help: None }
    }

    /// `name` is not one of the `known` names of a `sort` of thing.
    pub(crate) fn unknown<'a>(
        sort: &str,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Error {
        let known: Vec<&str> = known.into_iter().collect();
        let completed = || known.iter().copied().find(|each| name.len() > 1 && each.contains(name));
        let help = match nearest(name, known.iter().copied()).or_else(completed) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("choose from {}", listed(known, "or")),
        };
        Error::new(format!("unknown {sort} `{name}`")).with_help(help)
    }

    /// The file `name` could not be read or written, as `verb` says.
    pub(crate) fn file(verb: &str, name: impl fmt::Display, error: &io::Error) -> Error {
        let reason = match error.kind() {
            io::ErrorKind::NotFound => "there is no such file or folder".to_owned(),
            io::ErrorKind::IsADirectory => "it is a folder, not a file".to_owned(),
            kind => kind.to_string(),
        };
        Error::new(format!("cannot {verb} {name}: {reason}"))
    }

    /// An error in a program, where it stands in the way of the command.
    pub(crate) fn caused_by(diagnostic: &Diagnostic) -> Error {
        let help = diagnostic.advice().next().map(|help| help.to_string());
        Error { message: diagnostic.message.clone(), place: diagnostic.place.clone(), help }
    }

    pub(crate) fn at(self, place: Place) -> Error {
        Error { place: Some(place), ..self }
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> Error {
        Error { help: Some(help.into()), ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.place.iter().try_for_each(|place| write!(out, "{place}: "))?;
        out.write_str(&self.message)?;
        self.help.iter().try_for_each(|help| write!(out, "; {help}"))
    }
}
