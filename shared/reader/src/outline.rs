//! Questions about a text that need its tokens and not its data. The text need not be readable.

use crate::lexer::{Lexer, TokenKind};
use crate::{Options, SourceId, Span};

/// A comment from a `;` to the end of its line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LineComment<'a> {
    /// The comment with its `;`, and without the line end.
    pub text: &'a str,
    /// Where that text is.
    pub span: Span,
}

/// The line comments of a text, in order. A `;` in a string, a character, a name between bars or
/// a block comment does not begin one.
pub fn line_comments(
    text: &str,
    source: SourceId,
    options: Options,
) -> impl Iterator<Item = LineComment<'_>> {
    Lexer::new(text, options)
        .filter(|token| token.kind == TokenKind::LineComment)
        .map(move |token| LineComment { text: token.text, span: Span::new(source, token.range()) })
}

/// The offset of the partner of the bracket at `offset`, if a bracket is there and has one.
///
/// Brackets in strings, characters and comments do not count, and `(` is no partner for `]`.
pub fn matching_bracket(text: &str, offset: usize, options: Options) -> Option<usize> {
    let mut open = Vec::new();
    for token in Lexer::new(text, options) {
        match token.kind {
            TokenKind::Open(_) => open.push(token),
            TokenKind::Close => {
                let Some(opening) = open.pop() else { continue };
                let (left, right) = (opening.end() - 1, token.start);
                if offset == left || offset == right {
                    let partner = if offset == left { right } else { left };
                    return (opening.closer() == token.text).then_some(partner);
                }
            }
            _ => {}
        }
    }
    None
}

/// Follows a text that grows a line at a time, to tell when it is worth reading again.
#[derive(Clone, Copy, Debug, Default)]
pub struct Progress {
    offset: usize,
    depth: usize,
    /// How long the text was, if it ended inside a string, a name between bars or a comment.
    unfinished_at: Option<usize>,
}

impl Progress {
    /// Moves on to the next token outside all brackets, where a datum may end, if there is one.
    /// Each `text` must begin with the one before.
    pub fn reaches_an_end(&mut self, text: &str, options: Options) -> bool {
        if let Some(known) = self.unfinished_at.take()
            && !text[known..].contains(['"', '|'])
        {
            self.unfinished_at = Some(text.len());
            return false;
        }
        for token in (Lexer { text, offset: self.offset, options }) {
            match token.kind {
                TokenKind::Open(_) => self.depth += 1,
                TokenKind::Close => self.depth = self.depth.saturating_sub(1),
                TokenKind::Unfinished(_) => {
                    self.unfinished_at = Some(text.len());
                    return false;
                }
                _ => {}
            }
            self.offset = token.end();
            if self.depth == 0 {
                return true;
            }
        }
        self.offset = text.len();
        false
    }
}
