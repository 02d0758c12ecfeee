//! Where entries come from: a line editor on a terminal, or else plain lines.

use std::io::{self, BufRead, IsTerminal, Read};

use lisplab_reader::{self as reader, Reader, SourceId, decode};

use super::Repl;
use super::commands::is_command;
use super::editor::Editor;
use crate::cli::announce;
use crate::program::guess_notice;
use crate::{Error, Options};

pub(super) enum Entries {
    Terminal(Box<Editor>),
    Pipe(Pipe),
}

impl Entries {
    pub fn open(options: &Options) -> Result<Entries, Error> {
        Ok(match io::stdin().is_terminal() {
            true => Entries::Terminal(Box::new(Editor::new()?)),
            false => Entries::Pipe(Pipe::new(options)?),
        })
    }

    pub fn is_interactive(&self) -> bool {
        matches!(self, Entries::Terminal(_))
    }

    /// The next command, or the next lines that make whole forms.
    pub fn next(&mut self, repl: &mut Repl) -> Result<Option<String>, Error> {
        let reading = repl.sessions[0].runtime().conventions.reading;
        match self {
            Entries::Terminal(editor) => editor.next(repl, reading),
            Entries::Pipe(pipe) => pipe.next(reading),
        }
    }
}

/// Whether more lines could finish the last form of `text`.
pub(super) fn is_unfinished(text: &str, reading: reader::Options) -> bool {
    let mut forms = Reader::new(text, SourceId(0), reading);
    !is_command(text) && forms.any(|form| form.is_err_and(|error| error.incomplete))
}

/// Standard input, taken a line at a time so that a program can read the lines after its entry.
pub(super) struct Pipe {
    encoding: Option<reader::Encoding>,
    has_guessed: bool,
    most: usize,
    /// Lines that have been read ahead, the next one last.
    ahead: Vec<String>,
}

impl Pipe {
    /// An entry up to this long is checked after every line. A longer one would be read too often.
    const SHORT: usize = 4096;

    fn new(options: &Options) -> Result<Pipe, Error> {
        let encoding = options.encoding.map(|encoding| encoding.0);
        let most = options.max_memory.unwrap_or(usize::MAX) / 4;
        let mut pipe = Pipe { encoding, has_guessed: false, most, ahead: Vec::new() };
        // UTF-16 cannot be split into lines before it is decoded.
        let is_wide = |start: &[u8]| start.iter().take(8).any(|&byte| byte == 0);
        if io::stdin().lock().fill_buf().is_ok_and(is_wide) {
            pipe.read_ahead(|input, bytes| input.read_to_end(bytes))?;
        }
        Ok(pipe)
    }

    fn next(&mut self, reading: reader::Options) -> Result<Option<String>, Error> {
        let (mut entry, mut depth, mut next_check) = (String::new(), 0, Self::SHORT);
        while let Some(line) = self.line()? {
            entry += &line;
            depth += line.matches('(').count() as isize - line.matches(')').count() as isize;
            if entry.len() > self.most {
                return Err(too_long());
            }
            if entry.len() <= Self::SHORT
                || entry.len() > next_check
                || depth <= 0 && line.contains(')')
            {
                next_check = 2 * entry.len();
                if !is_unfinished(&entry, reading) {
                    break;
                }
            }
        }
        Ok(Some(entry).filter(|entry| !entry.is_empty()))
    }

    fn line(&mut self) -> Result<Option<String>, Error> {
        if self.ahead.is_empty() {
            self.read_ahead(|input, bytes| input.read_until(b'\n', bytes))?;
        }
        Ok(self.ahead.pop())
    }

    fn read_ahead(
        &mut self,
        read: impl FnOnce(&mut dyn BufRead, &mut Vec<u8>) -> io::Result<usize>,
    ) -> Result<(), Error> {
        let mut bytes = Vec::new();
        let length = read(&mut io::stdin().lock().take(self.most as u64 + 1), &mut bytes);
        if length.map_err(|error| Error::file("read", "standard input", &error))? > self.most {
            return Err(too_long());
        }
        let text = match decode(&bytes, self.encoding) {
            Ok(decoded) => {
                let notice = guess_notice("<stdin>", &decoded).filter(|_| !self.has_guessed);
                announce(notice.as_slice());
                self.has_guessed |= decoded.guessed;
                decoded.text
            }
            // The reader will point at what is wrong with the line, and the REPL can go on.
            Err(_) => String::from_utf8_lossy(&bytes).into_owned(),
        };
        let source = reader::Source::new("", &text);
        self.ahead = source.text().split_inclusive('\n').rev().map(str::to_owned).collect();
        Ok(())
    }
}

fn too_long() -> Error {
    Error::new("cannot read standard input: an entry is too large (--max-memory)")
}
