//! The world outside the program: standard streams, files and the command line.

mod access;
mod files;
mod input;
mod output;

use std::path::{Path, PathBuf};

pub use access::Access;
pub use files::{OpenFiles, OutputFile};
pub use input::SharedInput;
use lisplab_reader::Encoding;
pub use output::Output;

use crate::{EventKind, Result, Runtime, Span};

/// What a run may use of the world. By default its output is captured, its input is empty, and it
/// can reach no file.
#[derive(Default)]
pub struct System {
    /// Standard output.
    pub output: Output,
    /// Standard error.
    pub errors: Output,
    /// Standard input.
    pub input: SharedInput,
    /// What `command-line` gives: the program's name, then its arguments.
    pub arguments: Vec<String>,
    /// The encoding of text files, if it is not to be guessed.
    pub encoding: Option<Encoding>,
    /// Which files and environment variables the run can reach.
    pub access: Access,
    /// The files being written. They are closed with the run.
    pub files: OpenFiles,
}

impl System {
    /// The standard output captured since this was last called.
    pub fn take_output(&mut self) -> String {
        self.output.take()
    }

    /// The standard error captured since this was last called.
    pub fn take_errors(&mut self) -> String {
        self.errors.take()
    }

    /// Sends on all that is buffered, for the standard streams and for files.
    pub fn flush(&mut self) -> Result<()> {
        self.files.flush().and(self.output.flush()).and(self.errors.flush())
    }

    /// Where to find `path`, if the run may read it. It need not exist.
    pub fn readable(&self, path: &Path) -> Result<PathBuf> {
        self.access.readable(path)
    }

    /// Where to find `path`, if the run may write or delete it.
    pub fn writable(&self, path: &Path) -> Result<PathBuf> {
        self.access.writable(path)
    }

    /// The names and values of the environment variables that the run may see, in order.
    pub fn environment_variables(&self) -> Vec<(String, String)> {
        if self.access.is_isolated() {
            return Vec::new();
        }
        let text = |text: std::ffi::OsString| text.to_string_lossy().into_owned();
        let mut all: Vec<_> =
            std::env::vars_os().map(|(name, value)| (text(name), text(value))).collect();
        all.sort();
        all
    }
}

impl Runtime {
    /// Writes to standard output.
    pub fn print(&mut self, text: &str) -> Result<()> {
        self.system.output.write(text, &self.meter)?;
        if self.watching && !text.is_empty() {
            self.emit(Span::NONE, EventKind::Output(text.to_owned()));
        }
        Ok(())
    }

    /// Writes to standard error, at once and after what was printed before.
    pub fn print_error(&mut self, text: &str) -> Result<()> {
        self.system.output.flush()?;
        self.system.errors.write(text, &self.meter)?;
        self.system.errors.flush()
    }

    /// The next line of standard input with its line feed, or a piece of a very long one. At the
    /// end it is empty.
    pub fn read_input(&mut self) -> Result<String> {
        self.system.output.flush()?;
        self.system.input.next_line(&self.meter)
    }
}
