//! Errors for a text that ends inside a form, with a guess at where the mistake really is.
//!
//! A text ends only once, so going over the form again keeps reading linear.

use crate::indentation::{Gap, find_gap};
use crate::lexer::{Atom, Lexer, Token, TokenKind, Unfinished, line_length, quoted_length};
use crate::names::{is_blank, is_curly_double_quote};
use crate::{ReadError, SourceId, Span};

/// A form that runs to the end of the text.
pub(crate) struct Unclosed<'a> {
    /// A lexer at the start of the form.
    pub form: Lexer<'a>,
    pub source: SourceId,
}

impl<'a> Unclosed<'a> {
    /// The error for a form that ends inside `token`.
    pub fn token(&self, token: Token<'a>, what: Unfinished) -> ReadError {
        let error = match what {
            Unfinished::String => match self.runaway_string() {
                Some(runaway) => self.string(runaway).with_label(
                    self.span(token.start, 1),
                    "from there on the quotes pair up wrongly, and this one is left over",
                ),
                None => self.string(token),
            },
            Unfinished::Bars => ReadError::new(
                self.span(token.start + unmatched_bar(token.text), 1),
                "this `|` is never closed",
            )
            .with_help("bars go in pairs around an unusual name, as in `|two words|`"),
            Unfinished::BlockComment => {
                ReadError::new(self.span(token.start, 2), "this comment is never closed")
                    .with_help("end it with `|#`; block comments nest, so each `#|` needs its own")
            }
            Unfinished::Escape => {
                let span = self.span(token.end() - 1, 1);
                ReadError::new(span, "the text ends where a character should follow")
            }
        };
        ReadError { incomplete: true, ..error }
    }

    /// The error for the brackets left `open`, outermost first, if there are any.
    pub fn brackets(&self, open: &[Token<'a>]) -> Option<ReadError> {
        let outermost = *open.first()?;
        let message = format!(
            "this `{}` is never closed: a `{}` is missing",
            outermost.text,
            outermost.closer()
        );
        let mut error = ReadError::new(Span::new(self.source, outermost.range()), message);
        if let Some(runaway) = self.runaway_string() {
            let label = "this string runs over several lines: is its closing `\"` missing?";
            error = error.with_label(self.span(runaway.start, 1), label);
        }
        let Gap { opening, after, by_indentation } = find_gap(self.form.clone())?;
        let closer = opening.closer();
        if opening.start != outermost.start {
            let label = if by_indentation {
                "this seems to be the one that lacks it"
            } else {
                "this is still open too"
            };
            error = error.with_label(Span::new(self.source, opening.range()), label);
        }
        let last = self.form.text.floor_char_boundary(after - 1);
        let line = self.form.text[..after].matches('\n').count() + 1;
        let help = match open.len() {
            _ if by_indentation => {
                format!("the indentation suggests adding `{closer}` at the end of line {line}")
            }
            1 => format!("add `{closer}` at the end of line {line}"),
            count => format!("{count} lists are still open at the end of line {line}"),
        };
        let label = format!("`{closer}` probably belongs after this");
        Some(error.with_label(self.span(last, after - last), label).with_help(help))
    }

    fn string(&self, string: Token<'_>) -> ReadError {
        let error = ReadError::new(self.span(string.start, 1), "this string is never closed");
        let line = &string.text[..line_length(string.text)];
        if let Some((offset, curly)) = line.match_indices(is_curly_double_quote).next_back() {
            error
                .with_label(
                    self.span(string.start + offset, curly.len()),
                    "a curly quote does not end a string",
                )
                .with_help("replace it with the straight quote `\"`")
        } else if let Some(offset) = line.rfind("\\\"") {
            error
                .with_label(
                    self.span(string.start + offset, 2),
                    "the backslash makes this quote part of the string",
                )
                .with_help("end the string with `\"`; a backslash itself is written `\\\\`")
        } else {
            error.with_help("end it with `\"`")
        }
    }

    /// The first string of several lines that ends at what looks like the start of another.
    fn runaway_string(&self) -> Option<Token<'a>> {
        self.form.clone().find(|token| {
            if token.kind != TokenKind::Atom(Atom::String) {
                return false;
            }
            let Some((_, last_line)) = token.text[..token.text.len() - 1].rsplit_once('\n') else {
                return false;
            };
            let ends_code = token.text[..line_length(token.text)].trim_end().ends_with(')');
            let follows_gap = last_line.ends_with(|c| is_blank(c) || c == '(');
            let touches_word =
                self.form.text[token.end()..].starts_with(|c| !is_blank(c) && !")]".contains(c));
            touches_word || follows_gap && (ends_code || last_line.contains('('))
        })
    }

    fn span(&self, start: usize, length: usize) -> Span {
        Span::new(self.source, start..start + length)
    }
}

/// The offset of the bar that has no partner in an unfinished name.
fn unmatched_bar(name: &str) -> usize {
    let mut offset = 0;
    while let Some(bar) = name[offset..].find('|') {
        match quoted_length(&name[offset + bar..]) {
            Some(length) => offset += bar + length,
            None => return offset + bar,
        }
    }
    name.find('|').unwrap_or(0)
}
