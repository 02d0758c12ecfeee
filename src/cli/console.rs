//! Where reports and complaints go.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice, StripStream};
use clap::Args;
use serde::Serialize;

use crate::render::text::one_line;
use crate::render::{diagnostic, json};
use crate::{Error, Program};

/// The width that reports assume anywhere but on a terminal.
const PAGE: usize = 80;

/// The width of the terminal, within reason.
pub(crate) fn columns() -> usize {
    let size = terminal_size::terminal_size_of(io::stdout());
    size.map_or(PAGE, |(width, _)| usize::from(width.0).clamp(40, 160))
}

/// Writes to standard error. If that fails, there is nobody left to tell.
pub(crate) fn tell(text: &str) {
    _ = anstream::stderr().write_all(text.as_bytes());
}

/// Passes on a program's notices, a line each.
pub(crate) fn announce(notices: &[String]) {
    notices.iter().for_each(|notice| tell(&format!("note: {}\n", one_line(notice))));
}

pub(crate) fn report_error(error: &Error) {
    tell(&diagnostic::error(error, columns()));
}

#[derive(Args, Default)]
pub(super) struct Destination {
    /// Write to this file instead of standard output
    #[arg(short = 'o', long = "output", value_name = "FILE")]
    pub file: Option<PathBuf>,
}

impl Destination {
    /// Opens it, unless it is one of the files of `program`, which would be lost.
    pub fn open(&self, program: &Program) -> Result<Console, Error> {
        self.open_sparing(program.sources().iter().filter_map(|source| source.path()))
    }

    pub fn open_sparing<'a>(
        &self,
        mut inputs: impl Iterator<Item = &'a Path>,
    ) -> Result<Console, Error> {
        let Some(path) = self.file.as_deref().filter(|path| path.as_os_str() != "-") else {
            return Ok(Console::standard());
        };
        let name = path.display().to_string();
        if let Ok(real) = path.canonicalize()
            && inputs.any(|input| input.canonicalize().is_ok_and(|input| input == real))
        {
            return Err(Error::new(format!("-o would overwrite the program {name}")));
        }
        let file = File::create(path).map_err(|error| Error::file("write", &name, &error))?;
        Ok(Console { stream: Box::new(file), name, columns: PAGE, is_coloured: false })
    }
}

/// An open destination. If its reader goes away, what is left is dropped quietly.
pub(super) struct Console {
    pub stream: Box<dyn Write>,
    /// The width to lay text out in.
    pub columns: usize,
    name: String,
    is_coloured: bool,
}

impl Console {
    pub fn standard() -> Console {
        Console {
            stream: Box::new(io::stdout()),
            columns: columns(),
            name: "to standard output".to_owned(),
            is_coloured: AutoStream::choice(&io::stdout()) != ColorChoice::Never,
        }
    }

    /// Writes a report, with its colours if they are wanted.
    pub fn text(&mut self, text: &str) -> Result<(), Error> {
        if self.is_coloured {
            return self.with(|_| anstream::stdout().write_all(text.as_bytes()));
        }
        let mut plain = StripStream::new(Vec::new());
        _ = plain.write_all(text.as_bytes());
        self.bytes(&plain.into_inner())
    }

    /// Writes exactly these bytes.
    pub fn bytes(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.with(|out| out.write_all(bytes))
    }

    /// Writes an object as JSON, with the version of the format.
    pub fn json(&mut self, report: impl Serialize) -> Result<(), Error> {
        self.with(|out| json::write(out, report))
    }

    fn with(&mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
        let mut out = BufWriter::with_capacity(64 << 10, &mut self.stream);
        match write(&mut out).and_then(|()| out.flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Error::file("write", &self.name, &error))
            }
            _ => Ok(()),
        }
    }
}
