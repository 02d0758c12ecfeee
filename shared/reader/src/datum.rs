//! What the reader gives: a tree in which every node knows its place.
//!
//! Data may nest a million deep, so nothing here recurses, and nothing that would is derived.

use std::{fmt, mem};

use crate::{Numeral, Span, character_name, needs_bars};

/// A datum and the text that it was read from.
pub struct Datum {
    /// What was read.
    pub kind: DatumKind,
    /// Where it was read.
    pub span: Span,
}

/// The kinds of data that have a written form.
pub enum DatumKind {
    /// `#t` or `#f`.
    Boolean(bool),
    /// `42`, `1/3`, `2.5`.
    Number(Numeral),
    /// `#\a`.
    Character(char),
    /// `"text"`, with its escapes resolved.
    String(String),
    /// A name, in Unicode's composed normal form (NFC).
    Symbol(String),
    /// `(a b c)`, however it was spelt: `(a . (b c))` and `'a` are lists too.
    List(Vec<Datum>),
    /// `(a b . c)`: at least one element, and a tail that is neither `List` nor `Dotted`.
    Dotted(Vec<Datum>, Box<Datum>),
    /// `#(a b c)`.
    Vector(Vec<Datum>),
    /// `#u8(1 2 3)`.
    Bytevector(Vec<u8>),
    /// `#0=datum`. A label is defined at most once in a top-level datum, and never on a `Reference`.
    Labelled(u32, Box<Datum>),
    /// `#0#`: the datum with that label, which begins earlier in the same top-level datum.
    Reference(u32),
}

impl Datum {
    /// The name, if this is a symbol.
    pub fn as_symbol(&self) -> Option<&str> {
        match &self.kind {
            DatumKind::Symbol(name) => Some(name),
            _ => None,
        }
    }

    /// The elements, if this is a proper list.
    pub fn as_list(&self) -> Option<&[Datum]> {
        match &self.kind {
            DatumKind::List(items) => Some(items),
            _ => None,
        }
    }

    /// Takes the datum apart, which a pattern cannot do to a type with a destructor.
    pub fn into_kind(mut self) -> DatumKind {
        self.take_kind()
    }

    fn take_kind(&mut self) -> DatumKind {
        mem::replace(&mut self.kind, DatumKind::Boolean(false))
    }

    fn has_parts(&self) -> bool {
        use DatumKind::{Dotted, Labelled, List, Vector};
        matches!(self.kind, List(_) | Dotted(..) | Vector(_) | Labelled(..))
    }
}

impl Drop for Datum {
    fn drop(&mut self) {
        if !self.has_parts() {
            return;
        }
        let mut pending = Vec::new();
        let mut next = Some(self.take_kind());
        while let Some(kind) = next {
            let (items, last) = match kind {
                DatumKind::List(items) | DatumKind::Vector(items) => (items, None),
                DatumKind::Dotted(items, tail) => (items, Some(*tail)),
                DatumKind::Labelled(_, datum) => (Vec::new(), Some(*datum)),
                _ => (Vec::new(), None),
            };
            pending.extend(
                items.into_iter().chain(last).filter(Datum::has_parts).map(Datum::into_kind),
            );
            next = pending.pop();
        }
    }
}

/// Writes the datum in R7RS syntax, on one line.
impl fmt::Display for Datum {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pending = vec![Piece::Datum(self)];
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Text(text) => out.write_str(text)?,
                Piece::Elements([]) => {}
                Piece::Elements([last]) => pending.push(Piece::Datum(last)),
                Piece::Elements([first, rest @ ..]) => {
                    pending.extend([Piece::Elements(rest), Piece::Text(" "), Piece::Datum(first)]);
                }
                Piece::Datum(datum) => begin_writing(datum, &mut pending, out)?,
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Datum {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// Something left to write.
enum Piece<'a> {
    Text(&'static str),
    Datum(&'a Datum),
    Elements(&'a [Datum]),
}

/// Writes an atom whole, or the opening of anything else, whose parts go on `pending`.
fn begin_writing<'a>(
    datum: &'a Datum,
    pending: &mut Vec<Piece<'a>>,
    out: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    match &datum.kind {
        DatumKind::Boolean(truth) => out.write_str(if *truth { "#t" } else { "#f" }),
        DatumKind::Number(number) => write!(out, "{number}"),
        DatumKind::Character(c) => write_character(*c, out),
        DatumKind::String(text) => write_quoted(text.chars(), '"', out),
        DatumKind::Symbol(name) if needs_bars(name) => write_quoted(name.chars(), '|', out),
        DatumKind::Symbol(name) => out.write_str(name),
        DatumKind::List(items) => {
            pending.extend([Piece::Text(")"), Piece::Elements(items)]);
            out.write_str("(")
        }
        DatumKind::Dotted(items, tail) => {
            pending.extend([
                Piece::Text(")"),
                Piece::Datum(tail),
                Piece::Text(" . "),
                Piece::Elements(items),
            ]);
            out.write_str("(")
        }
        DatumKind::Vector(items) => {
            pending.extend([Piece::Text(")"), Piece::Elements(items)]);
            out.write_str("#(")
        }
        DatumKind::Bytevector(bytes) => {
            write!(out, "#u8({})", bytes.iter().map(u8::to_string).collect::<Vec<_>>().join(" "))
        }
        DatumKind::Labelled(label, datum) => {
            pending.push(Piece::Datum(datum));
            write!(out, "#{label}=")
        }
        DatumKind::Reference(label) => write!(out, "#{label}#"),
    }
}

/// Writes a character in R7RS syntax.
pub fn write_character(c: char, out: &mut impl fmt::Write) -> fmt::Result {
    match character_name(c) {
        Some(name) => write!(out, "#\\{name}"),
        None if c.is_control() || c.is_whitespace() => write!(out, "#\\x{:x}", u32::from(c)),
        None => write!(out, "#\\{c}"),
    }
}

/// Writes `text` between two `quote`s, with the escapes of R7RS.
pub fn write_quoted(
    text: impl Iterator<Item = char>,
    quote: char,
    out: &mut impl fmt::Write,
) -> fmt::Result {
    write!(out, "{quote}")?;
    for c in text {
        match c {
            '\n' => out.write_str("\\n")?,
            '\t' => out.write_str("\\t")?,
            '\r' => out.write_str("\\r")?,
            '\u{7}' => out.write_str("\\a")?,
            '\u{8}' => out.write_str("\\b")?,
            _ if c == quote || c == '\\' => write!(out, "\\{c}")?,
            _ if c.is_control() => write!(out, "\\x{:x};", u32::from(c))?,
            _ => out.write_char(c)?,
        }
    }
    write!(out, "{quote}")
}
