//! Builds one top-level datum from tokens, with a stack of its own in place of recursion.
//!
//! After a mistake it keeps the first error and carries on to where the brackets balance.

use crate::atoms::Spelling;
use crate::error::excerpt;
use crate::labels::Labels;
use crate::lexer::{Atom, Shape, Token, TokenKind};
use crate::{Datum, DatumKind, Numeral, Options, ReadError, SourceId, Span};

const DOT_HELP: &str = "a dot goes just before the last element of a list, as in `(a b . c)`";

/// What stands in for a datum that could not be read. It never leaves the builder.
const PLACEHOLDER: DatumKind = DatumKind::Number(Numeral::Small(0));

#[derive(Default)]
pub(crate) struct Builder<'a> {
    source: SourceId,
    /// What has been begun and not finished, outermost first.
    frames: Vec<Frame<'a>>,
    /// The elements read so far of every open bracket, end to end.
    elements: Vec<Datum>,
    labels: Labels,
    finished: Option<Datum>,
    error: Option<ReadError>,
    mismatched: bool,
}

struct Frame<'a> {
    token: Token<'a>,
    awaits: Awaits,
}

enum Awaits {
    /// A closing bracket. The elements so far start at index `first`.
    Close { shape: Shape, first: usize, tail: Tail },
    /// One datum.
    Datum(Prefix),
}

/// What is to be done with the next datum.
enum Prefix {
    Abbreviate(&'static str),
    Label(u32),
    Discard {
        labels_before: usize,
    },
    /// It belongs to a prefix that could not be read.
    Skip,
}

enum Tail {
    NoDot,
    AfterDot(Span),
    /// The datum after the dot was a proper list, whose elements have joined this one's.
    Joined,
    Improper(Box<Datum>),
}

impl<'a> Builder<'a> {
    pub fn new(source: SourceId) -> Builder<'a> {
        Builder { source, ..Builder::default() }
    }

    /// Takes one token. `following` is the text after it.
    pub fn feed(&mut self, token: Token<'a>, following: &str, options: Options) {
        let span = self.span(token);
        match token.kind {
            TokenKind::Open(shape) => {
                let first = self.elements.len();
                let awaits = Awaits::Close { shape, first, tail: Tail::NoDot };
                self.frames.push(Frame { token, awaits });
            }
            TokenKind::Close => self.close(token),
            TokenKind::Dot => self.dot(span),
            TokenKind::Abbreviation(name) => self.prefix(token, Prefix::Abbreviate(name)),
            TokenKind::DatumComment => {
                self.prefix(token, Prefix::Discard { labels_before: self.labels.count() });
            }
            TokenKind::Label => match self.labels.define(token.text, span) {
                Ok(label) => self.prefix(token, Prefix::Label(label)),
                Err(error) => self.bad_prefix(token, error),
            },
            TokenKind::Reference => self.atom(self.labels.refer(token.text, span), span),
            TokenKind::Atom(atom) => match (Spelling { text: token.text, span, options })
                .meaning(atom)
            {
                Err(error) if is_meant_as_prefix(token, following) => self.bad_prefix(token, error),
                meaning => self.atom(meaning, span),
            },
            TokenKind::FoldCase(_)
            | TokenKind::LineComment
            | TokenKind::Ignored
            | TokenKind::Unfinished(_) => {}
        }
    }

    /// Whether everything begun has been finished.
    pub fn is_balanced(&self) -> bool {
        self.frames.is_empty()
    }

    /// Whether a bracket was closed by the wrong kind, after which the count cannot be trusted.
    pub fn is_mismatched(&self) -> bool {
        self.mismatched
    }

    /// The brackets that are still open, outermost first.
    pub fn open_brackets(&self) -> impl Iterator<Item = Token<'a>> {
        self.frames.iter().filter(|frame| frame.is_bracket()).map(|frame| frame.token)
    }

    /// The error for a prefix such as `'` that is still waiting for its datum, if one is.
    pub fn dangling_prefix(&self) -> Option<ReadError> {
        let token = self.frames.last().filter(|frame| !frame.is_bracket())?.token;
        let message = format!("`{}` must be followed by an expression", excerpt(token.text));
        Some(ReadError::new(self.span(token), message))
    }

    /// Gives the datum or its first error, and starts afresh. A datum comment gives nothing.
    pub fn finish(&mut self) -> Option<Result<Datum, ReadError>> {
        self.frames.clear();
        self.elements.clear();
        self.labels.truncate(0);
        self.mismatched = false;
        let datum = self.finished.take();
        self.error.take().map(Err).or(datum.map(Ok))
    }

    fn span(&self, token: Token<'_>) -> Span {
        Span::new(self.source, token.range())
    }

    fn fail(&mut self, error: ReadError) {
        self.error.get_or_insert(error);
    }

    fn or_placeholder(&mut self, kind: Result<DatumKind, ReadError>) -> DatumKind {
        kind.unwrap_or_else(|error| {
            self.fail(error);
            PLACEHOLDER
        })
    }

    fn prefix(&mut self, token: Token<'a>, prefix: Prefix) {
        self.frames.push(Frame { token, awaits: Awaits::Datum(prefix) });
    }

    fn bad_prefix(&mut self, token: Token<'a>, error: ReadError) {
        self.fail(error);
        self.prefix(token, Prefix::Skip);
    }

    fn atom(&mut self, meaning: Result<DatumKind, ReadError>, span: Span) {
        let kind = self.or_placeholder(meaning);
        self.deliver(Datum { kind, span });
    }

    /// Passes a finished datum out through its prefixes to the bracket that holds it.
    fn deliver(&mut self, mut datum: Datum) {
        while let Some(Frame { token, awaits: Awaits::Datum(prefix) }) =
            self.frames.pop_if(|frame| !frame.is_bracket())
        {
            let mark = self.span(token);
            let span = Span { end: datum.span.end, ..mark };
            let kind = match prefix {
                Prefix::Abbreviate(name) => {
                    let head = Datum { kind: DatumKind::Symbol(name.to_owned()), span: mark };
                    DatumKind::List(vec![head, datum])
                }
                Prefix::Label(label) => {
                    let labelled = self.labels.attach(label, datum);
                    self.or_placeholder(labelled)
                }
                Prefix::Discard { labels_before } => return self.labels.truncate(labels_before),
                Prefix::Skip => PLACEHOLDER,
            };
            datum = Datum { kind, span };
        }
        let Some(tail) = innermost_tail(&mut self.frames) else {
            self.finished = Some(datum);
            return;
        };
        match (&*tail, &mut datum.kind) {
            (Tail::NoDot, _) => self.elements.push(datum),
            (Tail::AfterDot(_), DatumKind::List(items)) => {
                self.elements.append(items);
                *tail = Tail::Joined;
            }
            (Tail::AfterDot(_), _) => *tail = Tail::Improper(Box::new(datum)),
            (Tail::Joined | Tail::Improper(_), _) => {
                let error = ReadError::new(datum.span, "only one expression may follow a dot");
                self.fail(error.with_help(DOT_HELP));
            }
        }
    }

    fn dot(&mut self, span: Span) {
        let message = match self.frames.last_mut().map(|frame| &mut frame.awaits) {
            Some(Awaits::Close { shape: Shape::List, first, tail }) => match tail {
                Tail::NoDot if *first < self.elements.len() => {
                    *tail = Tail::AfterDot(span);
                    return;
                }
                Tail::NoDot => "a list cannot begin with a dot",
                _ => "a list can have only one dot",
            },
            Some(Awaits::Close { .. }) => "a vector cannot have a dot",
            Some(Awaits::Datum(_)) | None => "a dot is not an expression",
        };
        self.atom(Err(ReadError::new(span, message).with_help(DOT_HELP)), span);
    }

    fn close(&mut self, closing: Token<'a>) {
        if let Some(error) = self.dangling_prefix() {
            self.fail(error);
            while self.frames.pop_if(|frame| !frame.is_bracket()).is_some() {}
        }
        let Some(Frame { token: opening, awaits: Awaits::Close { shape, first, tail } }) =
            self.frames.pop()
        else {
            return;
        };
        if closing.text != opening.closer() {
            self.mismatch(opening, closing);
        }
        let tail = match tail {
            Tail::NoDot | Tail::Joined => None,
            Tail::Improper(datum) => Some(datum),
            Tail::AfterDot(dot) => {
                self.fail(
                    ReadError::new(dot, "an expression must follow a dot").with_help(DOT_HELP),
                );
                None
            }
        };
        // In `(a . (b . (c)))` the elements stay where they are: moving them would be quadratic.
        if shape == Shape::List
            && let Some(outer @ Tail::AfterDot(_)) = innermost_tail(&mut self.frames)
        {
            *outer = tail.map_or(Tail::Joined, Tail::Improper);
            return;
        }
        let items: Vec<Datum> = self.elements.drain(first..).collect();
        let kind = match (shape, tail) {
            (Shape::List, None) => DatumKind::List(items),
            (Shape::List, Some(tail)) => DatumKind::Dotted(items, tail),
            (Shape::Vector, _) => DatumKind::Vector(items),
            (Shape::Bytevector, _) => self.or_placeholder(bytevector(&items)),
        };
        self.deliver(Datum { kind, span: Span::new(self.source, opening.start..closing.end()) });
    }

    fn mismatch(&mut self, opening: Token<'_>, closing: Token<'_>) {
        let (found, open, wanted) = (closing.text, opening.text, opening.closer());
        let error =
            ReadError::new(self.span(closing), format!("`{found}` does not match `{open}`"))
                .with_label(self.span(opening), format!("this `{open}` is still open"))
                .with_help(format!("close it with `{wanted}`"));
        self.fail(error);
        self.mismatched = true;
    }
}

impl Frame<'_> {
    fn is_bracket(&self) -> bool {
        matches!(self.awaits, Awaits::Close { .. })
    }
}

fn innermost_tail<'f>(frames: &'f mut [Frame<'_>]) -> Option<&'f mut Tail> {
    match &mut frames.last_mut()?.awaits {
        Awaits::Close { tail, .. } => Some(tail),
        Awaits::Datum(_) => None,
    }
}

/// Whether a bad token and the next datum are one mistake, as in `#hash(…)` or `‘(a b)`.
fn is_meant_as_prefix(token: Token<'_>, following: &str) -> bool {
    match token.kind {
        TokenKind::Atom(Atom::Hash) => following.starts_with(['(', '"']),
        TokenKind::Atom(Atom::Curly) => {
            matches!(token.text, "‘" | "’") && following.starts_with(|c: char| !c.is_whitespace())
        }
        _ => false,
    }
}

fn bytevector(items: &[Datum]) -> Result<DatumKind, ReadError> {
    let byte = |item: &Datum| match item.kind {
        DatumKind::Number(Numeral::Small(n @ 0..=255)) => Ok(n as u8),
        _ => Err(ReadError::new(item.span, "a bytevector holds only integers from 0 to 255")),
    };
    items.iter().map(byte).collect::<Result<_, _>>().map(DatumKind::Bytevector)
}
