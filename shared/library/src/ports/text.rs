//! Reading characters, lines and data from a textual port.

use lisplab_reader::{Options, Progress, Reader};
use lisplab_runtime::{Error, Result, Runtime, Span, Value};

use crate::strings::{new_string, string_of};

/// The text of an input port, and how far it has been read.
#[derive(Default)]
pub(super) struct Text {
    buffer: String,
    position: usize,
    /// Whether more can be had from standard input.
    has_more: bool,
    /// What `#!fold-case` or its opposite last said on this port.
    fold_case: Option<bool>,
}

impl Text {
    pub(super) fn fixed(buffer: String) -> Text {
        Text { buffer, ..Text::default() }
    }

    pub(super) fn standard() -> Text {
        Text { has_more: true, ..Text::default() }
    }

    pub(super) fn size(&self) -> usize {
        self.buffer.len()
    }

    fn unread(&self) -> &str {
        &self.buffer[self.position..]
    }

    /// Adds one more whole line to the unread text, if there is one.
    fn fetch(&mut self, rt: &mut Runtime) -> Result<bool> {
        if !self.has_more {
            return Ok(false);
        }
        self.buffer.drain(..std::mem::take(&mut self.position));
        let known = self.buffer.len();
        while self.has_more && !self.buffer[known..].ends_with('\n') {
            let piece = rt.read_input()?;
            self.has_more = !piece.is_empty();
            self.buffer.push_str(&piece);
            rt.reserve(self.buffer.len())?;
        }
        Ok(self.buffer.len() > known)
    }

    fn peek(&mut self, rt: &mut Runtime) -> Result<Option<char>> {
        if self.unread().is_empty() {
            self.fetch(rt)?;
        }
        Ok(self.unread().chars().next())
    }

    fn next(&mut self, rt: &mut Runtime) -> Result<Option<char>> {
        Ok(self.peek(rt)?.inspect(|c| self.position += c.len_utf8()))
    }
}

pub(super) fn peek_character(rt: &mut Runtime, text: &mut Text) -> Result<Value> {
    Ok(text.peek(rt)?.map_or(Value::EOF, Value::character))
}

pub(super) fn read_character(rt: &mut Runtime, text: &mut Text) -> Result<Value> {
    Ok(text.next(rt)?.map_or(Value::EOF, Value::character))
}

pub(super) fn read_string(rt: &mut Runtime, text: &mut Text, count: usize) -> Result<Value> {
    let mut characters = Vec::new();
    while characters.len() < count {
        let Some(c) = text.next(rt)? else { break };
        rt.reserve(size_of_val(&characters[..]))?;
        characters.push(c);
    }
    if characters.is_empty() && count > 0 { Ok(Value::EOF) } else { new_string(rt, characters) }
}

/// A line ends with a line feed, a carriage return, or both.
pub(super) fn read_line(rt: &mut Runtime, text: &mut Text) -> Result<Value> {
    if text.peek(rt)?.is_none() {
        return Ok(Value::EOF);
    }
    let unread = text.unread();
    let (line, rest) = unread.split_at(unread.find(['\n', '\r']).unwrap_or(unread.len()));
    let string = string_of(rt, line)?;
    text.position += line.len() + if rest.starts_with("\r\n") { 2 } else { rest.len().min(1) };
    Ok(string)
}

pub(super) fn read(rt: &mut Runtime, text: &mut Text) -> Result<Value> {
    let usual = rt.conventions.reading;
    let mut progress = Progress::default();
    loop {
        let options = Options { fold_case: text.fold_case.unwrap_or(usual.fold_case), ..usual };
        // Trying the reader after every line of a long datum would take quadratic time.
        while text.has_more && !progress.reaches_an_end(text.unread(), options) {
            text.fetch(rt)?;
        }
        let mut reader =
            Reader::new(&text.buffer, Span::NONE.source, options).starting_at(text.position);
        let outcome = reader.next();
        if matches!(&outcome, Some(Err(error)) if error.incomplete) && text.has_more {
            text.fetch(rt)?;
            continue;
        }
        (text.position, text.fold_case) = (reader.offset(), Some(reader.options().fold_case));
        match outcome {
            Some(Ok(datum)) => return rt.import(&datum),
            Some(Err(error)) => {
                // The text is not part of the program, so the error belongs at the call of `read`.
                let mut error = Error::from(error);
                (error.span, error.labels) = (Span::NONE, Vec::new());
                error.message = format!("read: {}", error.message);
                return Err(error);
            }
            None if text.has_more => progress = Progress::default(),
            None => return Ok(Value::EOF),
        }
    }
}
