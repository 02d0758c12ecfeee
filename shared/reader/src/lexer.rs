//! Cuts text into tokens. It finds where each one ends, and leaves what it means to others.
//!
//! It never fails and never allocates, so whatever needs only the outline of a text shares it.

use std::ops::Range;

use crate::names::{is_blank, is_curly_double_quote, is_curly_quote};
use crate::{Options, escapes, header};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub start: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
    Open(Shape),
    Close,
    Dot,
    /// `'` and its kin, with the name that it stands for.
    Abbreviation(&'static str),
    /// `#;`
    DatumComment,
    /// `#0=`
    Label,
    /// `#0#`
    Reference,
    Atom(Atom),
    /// `#!fold-case` or `#!no-fold-case`.
    FoldCase(bool),
    LineComment,
    /// A block comment, or a line such as `#lang racket`.
    Ignored,
    /// The text ended inside this token.
    Unfinished(Unfinished),
}

/// What a pair of brackets makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    List,
    Vector,
    Bytevector,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Atom {
    /// A name or a number.
    Word,
    /// Any other token that starts with `#`, such as `#t` or `#xff`.
    Hash,
    String,
    /// `#\a`
    Character,
    /// `?a`
    CharacterCode,
    /// A curly quote, with the text that it seems to enclose.
    Curly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unfinished {
    String,
    Bars,
    BlockComment,
    /// A backslash, with no character after it.
    Escape,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn range(&self) -> Range<usize> {
        self.start..self.end()
    }

    pub fn is_comment(&self) -> bool {
        matches!(self.kind, TokenKind::LineComment | TokenKind::Ignored)
    }

    /// The bracket that closes this opening one.
    pub fn closer(&self) -> &'static str {
        if self.text == "[" { "]" } else { ")" }
    }
}

#[derive(Clone)]
pub(crate) struct Lexer<'a> {
    pub text: &'a str,
    pub offset: usize,
    pub options: Options,
}

/// The kind and length of a token.
type Scanned = (TokenKind, usize);

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let rest = self.text[self.offset..].trim_start_matches(is_blank);
        let start = self.text.len() - rest.len();
        self.offset = start;
        let (kind, length) = self.classify(rest.chars().next()?, rest);
        self.offset += length;
        Some(Token { kind, text: &rest[..length], start })
    }
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, options: Options) -> Lexer<'a> {
        Lexer { text, offset: 0, options }
    }

    fn classify(&self, first: char, rest: &str) -> Scanned {
        if first == '#'
            && let Some(length) = header::length(self.text, self.offset)
        {
            return (TokenKind::Ignored, length);
        }
        match first {
            '(' => (TokenKind::Open(Shape::List), 1),
            ')' => (TokenKind::Close, 1),
            '\'' => (TokenKind::Abbreviation("quote"), 1),
            ';' => (TokenKind::LineComment, line_length(rest)),
            '"' => match quoted_length(rest) {
                Some(length) => (TokenKind::Atom(Atom::String), length),
                None => (TokenKind::Unfinished(Unfinished::String), rest.len()),
            },
            _ if is_curly_quote(first) => (TokenKind::Atom(Atom::Curly), curly_length(first, rest)),
            _ if self.options.minimal => (TokenKind::Atom(Atom::Word), self.run_length(rest)),
            '[' if self.options.brackets_are_vectors => (TokenKind::Open(Shape::Vector), 1),
            '[' => (TokenKind::Open(Shape::List), 1),
            ']' => (TokenKind::Close, 1),
            '`' => (TokenKind::Abbreviation("quasiquote"), 1),
            ',' if rest.starts_with(",@") => (TokenKind::Abbreviation("unquote-splicing"), 2),
            ',' => (TokenKind::Abbreviation("unquote"), 1),
            '#' => self.hash(rest),
            '?' if self.options.question_mark_characters => self.character_code(rest),
            _ => self.word(rest),
        }
    }

    fn hash(&self, rest: &str) -> Scanned {
        let digits = rest[1..].bytes().take_while(u8::is_ascii_digit).count();
        match rest.as_bytes()[1 + digits..] {
            [b'=', ..] if digits > 0 => (TokenKind::Label, digits + 2),
            [b'#', ..] if digits > 0 => (TokenKind::Reference, digits + 2),
            _ if digits > 0 => (TokenKind::Atom(Atom::Hash), self.run_length(rest)),
            [b'(', ..] => (TokenKind::Open(Shape::Vector), 2),
            [b'u' | b'U', b'8', b'(', ..] => (TokenKind::Open(Shape::Bytevector), 4),
            [b'\'', ..] => (TokenKind::Abbreviation("function"), 2),
            [b';', ..] => (TokenKind::DatumComment, 2),
            [b'|', ..] => block_comment(rest),
            [b'\\', ..] => self.character(rest),
            [b':', ..] if self.options.uninterned_names => self.word(rest),
            _ => {
                let length = self.run_length(rest);
                (directive(&rest[..length]).unwrap_or(TokenKind::Atom(Atom::Hash)), length)
            }
        }
    }

    fn character(&self, rest: &str) -> Scanned {
        match rest[2..].chars().next() {
            None => (TokenKind::Unfinished(Unfinished::Escape), 2),
            Some(c) if self.is_delimiter(c) => (TokenKind::Atom(Atom::Character), 2 + c.len_utf8()),
            Some(_) => (TokenKind::Atom(Atom::Character), self.run_length(rest)),
        }
    }

    fn character_code(&self, rest: &str) -> Scanned {
        if matches!(rest, "?" | "?\\") {
            return (TokenKind::Unfinished(Unfinished::Escape), rest.len());
        }
        let mut after = &rest[1..];
        // A bad escape is reported when the token is given its meaning.
        let _ = escapes::character_code(&mut after);
        let trailing = if after.starts_with('?') { 0 } else { self.run_length(after) };
        (TokenKind::Atom(Atom::CharacterCode), rest.len() - after.len() + trailing)
    }

    /// Where a backslash may quote part of a name, so may bars. Elsewhere they enclose all of it.
    fn word(&self, rest: &str) -> Scanned {
        let in_parts = self.options.backslash_in_names;
        let mut length = 0;
        while let Some(c) = rest[length..].chars().next() {
            length += match c {
                '|' if !self.options.no_bars && (in_parts || length == 0) => {
                    match quoted_length(&rest[length..]) {
                        Some(quoted) if in_parts => quoted,
                        Some(quoted) => return (TokenKind::Atom(Atom::Word), quoted),
                        None => return (TokenKind::Unfinished(Unfinished::Bars), rest.len()),
                    }
                }
                '\\' if in_parts => match rest[length + 1..].chars().next() {
                    Some(quoted) => 1 + quoted.len_utf8(),
                    None => return (TokenKind::Unfinished(Unfinished::Escape), rest.len()),
                },
                _ if self.is_delimiter(c) => break,
                _ => c.len_utf8(),
            };
        }
        (if &rest[..length] == "." { TokenKind::Dot } else { TokenKind::Atom(Atom::Word) }, length)
    }

    /// The distance to the next delimiter.
    fn run_length(&self, rest: &str) -> usize {
        rest.find(|c| self.is_delimiter(c)).unwrap_or(rest.len())
    }

    fn is_delimiter(&self, c: char) -> bool {
        match c {
            '(' | ')' | ';' => true,
            _ if self.options.minimal => is_blank(c),
            '"' | '[' | ']' => true,
            '|' => !self.options.no_bars,
            '\'' | '`' | ',' => self.options.quote_ends_name,
            _ => is_blank(c),
        }
    }
}

fn directive(word: &str) -> Option<TokenKind> {
    let directives = [
        ("#!fold-case", TokenKind::FoldCase(true)),
        ("#!no-fold-case", TokenKind::FoldCase(false)),
        ("#!r6rs", TokenKind::Ignored),
        ("#!r7rs", TokenKind::Ignored),
    ];
    directives.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|(_, kind)| kind)
}

/// The length of the first line of `text`, without its line end.
pub(crate) fn line_length(text: &str) -> usize {
    text.bytes().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(text.len())
}

/// The length of `text` up to and including the partner of the quote or bar that it starts with.
pub(crate) fn quoted_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut offset = 1;
    loop {
        match *bytes.get(offset)? {
            b'\\' => offset += 2,
            byte if byte == bytes[0] => return Some(offset + 1),
            _ => offset += 1,
        }
    }
}

/// Takes in what was meant as a string, so that brackets in it do not upset the balance.
fn curly_length(opening: char, rest: &str) -> usize {
    let inside = &rest[opening.len_utf8()..];
    let is_quote = |c| is_curly_double_quote(c) || c == '"';
    if is_curly_double_quote(opening)
        && let Some((offset, closing)) = inside.match_indices(|c| is_quote(c) || c == '\n').next()
        && closing != "\n"
    {
        return opening.len_utf8() + offset + closing.len();
    }
    opening.len_utf8()
}

fn block_comment(rest: &str) -> Scanned {
    let (mut depth, mut offset) = (1_usize, 2);
    while depth > 0 {
        match rest.as_bytes()[offset..] {
            [] => return (TokenKind::Unfinished(Unfinished::BlockComment), rest.len()),
            [b'#', b'|', ..] => (depth, offset) = (depth + 1, offset + 2),
            [b'|', b'#', ..] => (depth, offset) = (depth - 1, offset + 2),
            _ => offset += 1,
        }
    }
    (TokenKind::Ignored, offset)
}
