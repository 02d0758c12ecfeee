//! Standard output and standard error.

use std::io::{self, BufWriter, LineWriter, Write};

use crate::{Error, ErrorKind, Meter, Result};

/// The most that is captured before somebody takes it, which they do after each form.
const MAX_CAPTURED: usize = 16 << 20;

/// A stream that a program prints to. By default it is captured.
#[derive(Default)]
pub struct Output {
    stream: Option<Box<dyn Write>>,
    captured: String,
    mid_line: bool,
}

impl Output {
    /// Output that goes to `stream` in large blocks, as suits a file or a pipe.
    pub fn stream(stream: Box<dyn Write>) -> Output {
        let buffered = BufWriter::with_capacity(32 << 10, stream);
        Output { stream: Some(Box::new(buffered)), ..Output::default() }
    }

    /// Output that goes to `stream` at the end of each line, as suits a terminal.
    pub fn line_by_line(stream: Box<dyn Write>) -> Output {
        Output { stream: Some(Box::new(LineWriter::new(stream))), ..Output::default() }
    }

    /// Whether nothing has been printed, or the last character was a line feed.
    pub fn at_line_start(&self) -> bool {
        !self.mid_line
    }

    /// Records that somebody else, such as a REPL, has ended the line.
    pub fn note_line_start(&mut self) {
        self.mid_line = false;
    }

    pub(super) fn write(&mut self, text: &str, meter: &Meter) -> Result<()> {
        let total = self.captured.len() + text.len();
        match &mut self.stream {
            Some(stream) => stream.write_all(text.as_bytes()).map_err(failure)?,
            None if total > meter.max_memory() => return Err(meter.out_of_memory()),
            None if total > MAX_CAPTURED => return Err(too_much_output()),
            None => self.captured.push_str(text),
        }
        if !text.is_empty() {
            self.mid_line = !text.ends_with('\n');
        }
        Ok(())
    }

    pub(super) fn take(&mut self) -> String {
        std::mem::take(&mut self.captured)
    }

    pub(super) fn flush(&mut self) -> Result<()> {
        self.stream.as_mut().map_or(Ok(()), |stream| stream.flush().map_err(failure))
    }
}

fn too_much_output() -> Error {
    let message = "printed more than 16 MiB, the share of --max-memory for one form's output";
    Error::new(ErrorKind::Limit, message)
        .with_help("if this is no endless loop, use `lisplab run`, which keeps no output in memory")
}

fn failure(error: io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Error::new(ErrorKind::Exit(0), "nobody reads the output"),
        _ => Error::new(ErrorKind::Io, format!("cannot print: {error}")),
    }
}
