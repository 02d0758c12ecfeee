//! Reads a text one top-level datum at a time, and decides where to resume after an error.

use crate::builder::Builder;
use crate::lexer::{Lexer, Token, TokenKind};
use crate::unclosed::Unclosed;
use crate::{Datum, Options, ReadError, SourceId, Span};

/// An iterator over the top-level data of a text. After an error it resumes at the next form.
pub struct Reader<'a> {
    lexer: Lexer<'a>,
    source: SourceId,
    builder: Builder<'a>,
    /// The last form that began in the first column, to explain a stray `)`.
    last_unindented: Option<Span>,
}

impl<'a> Reader<'a> {
    /// A reader at the start of `text`, whose spans name `source`.
    pub fn new(text: &'a str, source: SourceId, options: Options) -> Reader<'a> {
        let lexer = Lexer::new(text, options);
        Reader { lexer, source, builder: Builder::new(source), last_unindented: None }
    }

    /// Skips the text before `offset`. Spans still count from the start of the text.
    pub fn starting_at(mut self, offset: usize) -> Reader<'a> {
        self.lexer.offset = self.lexer.text.ceil_char_boundary(offset);
        self
    }

    /// Where reading will resume: just after the last datum or skipped form.
    pub fn offset(&self) -> usize {
        self.lexer.offset
    }

    /// The options now in force, which `#!fold-case` and `#!no-fold-case` change.
    pub fn options(&self) -> Options {
        self.lexer.options
    }

    /// The next token that is part of a datum.
    fn token(&mut self) -> Option<Token<'a>> {
        loop {
            let token = self.lexer.find(|token| !token.is_comment())?;
            match token.kind {
                TokenKind::FoldCase(fold_case) => self.lexer.options.fold_case = fold_case,
                _ => return Some(token),
            }
        }
    }

    /// Reads the form that begins with `first`. A datum comment gives nothing.
    fn form(&mut self, first: Token<'a>) -> Option<Result<Datum, ReadError>> {
        let mut token = first;
        loop {
            if let TokenKind::Unfinished(what) = token.kind {
                let error = self.unclosed(first).token(token, what);
                self.builder.finish();
                return Some(Err(error));
            }
            self.builder.feed(token, &self.lexer.text[token.end()..], self.lexer.options);
            if self.builder.is_balanced() {
                if self.builder.is_mismatched() {
                    self.skip_closing_brackets();
                }
                return self.builder.finish();
            }
            match self.token() {
                None => return self.end_of_text(first).map(Err),
                Some(next) if self.builder.is_mismatched() && self.begins_top_level_form(next) => {
                    self.lexer.offset = token.end();
                    return self.builder.finish();
                }
                Some(next) => token = next,
            }
        }
    }

    fn end_of_text(&mut self, first: Token<'a>) -> Option<ReadError> {
        let open: Vec<_> = self.builder.open_brackets().collect();
        let unfinished = self.unclosed(first).brackets(&open).or(self.builder.dangling_prefix());
        // A missing bracket explains other errors, as in `(a . b (c)`, unless a wrong one caused it.
        let is_mismatched = self.builder.is_mismatched();
        let earlier = self.builder.finish().and_then(Result::err);
        let error = earlier.filter(|_| is_mismatched).or(unfinished)?;
        Some(ReadError { incomplete: true, ..error })
    }

    fn unclosed(&self, first: Token<'a>) -> Unclosed<'a> {
        Unclosed { form: Lexer { offset: first.start, ..self.lexer }, source: self.source }
    }

    fn stray(&mut self, closing: Token<'a>) -> ReadError {
        self.skip_closing_brackets();
        let span = Span::new(self.source, closing.range());
        let error = ReadError::new(
            span,
            format!("unexpected `{}`: there is no list to close", closing.text),
        );
        let Some(form) = self.last_unindented.take() else { return error.with_help("remove it") };
        let bracket_at = |offset| Span { start: offset, end: offset + 1, ..form };
        error
            .with_label(bracket_at(form.start), "the form that begins here")
            .with_label(bracket_at(form.end - 1), "is already closed here")
            .with_help("remove it, or remove an earlier one that closes the form too soon")
    }

    /// A run of surplus brackets is one mistake.
    fn skip_closing_brackets(&mut self) {
        let closers: &[char] = if self.lexer.options.minimal { &[')'] } else { &[')', ']'] };
        let rest = self.lexer.text[self.lexer.offset..].trim_start_matches(closers);
        self.lexer.offset = self.lexer.text.len() - rest.len();
    }

    fn begins_top_level_form(&self, token: Token<'_>) -> bool {
        token.text == "(" && (token.start == 0 || self.lexer.text[..token.start].ends_with('\n'))
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Datum, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let first = self.token()?;
            let result = match first.kind {
                TokenKind::Close => Some(Err(self.stray(first))),
                _ => self.form(first),
            };
            match result {
                Some(Ok(datum)) => {
                    if self.begins_top_level_form(first) {
                        self.last_unindented = Some(datum.span);
                    }
                    return Some(Ok(datum));
                }
                Some(Err(error)) => {
                    self.last_unindented = None;
                    let form = Span::new(self.source, first.start..self.offset());
                    return Some(Err(ReadError { form, ..error }));
                }
                None => {}
            }
        }
    }
}
