//! Uses indentation to guess where a missing closing bracket belongs.
//!
//! People indent what they mean. A line that starts at or left of an open bracket was not meant to
//! be inside it:
//!
//! ```text
//! (if (< n 2        <- so `)` belongs here
//!     n
//! ```

use crate::lexer::{Lexer, Token, TokenKind};

const TAB_WIDTH: usize = 8;

/// Forms whose bodies people let hang to the left, as in `(define f (lambda (x)`.
const HANGING: [&str; 12] =
    ["lambda", "λ", "macro", "let", "let*", "letrec", "cond", "case", "if", "when", "unless", "do"];

/// Where a closing bracket seems to be missing.
pub(crate) struct Gap<'a> {
    /// The bracket that it would close.
    pub opening: Token<'a>,
    /// The end of the token that it would follow.
    pub after: usize,
    /// False when the indentation gave no hint, and the gap is just the end of the code.
    pub by_indentation: bool,
}

struct Open<'a> {
    token: Token<'a>,
    column: usize,
    /// The indentation of the line that it is on.
    line_indent: usize,
    tokens_inside: usize,
    may_hang: bool,
}

impl Open<'_> {
    fn excludes(&self, indent: usize) -> bool {
        let hangs = self.may_hang || self.tokens_inside <= 1 && indent != self.column;
        indent <= if hangs { self.line_indent } else { self.column }
    }
}

/// Finds the first gap in a form that is never closed. `form` is a lexer at its start.
pub(crate) fn find_gap(form: Lexer<'_>) -> Option<Gap<'_>> {
    let mut cursor = Cursor::at_line_of(form.text, form.offset);
    let mut stack: Vec<Open<'_>> = Vec::new();
    let mut previous: Option<Token<'_>> = None;
    let mut line_indent = 0;
    let text = form.text;
    for token in form.filter(|token| !token.is_comment()) {
        let column = cursor.advance_to(token.start);
        if previous.is_none_or(|previous| text[previous.end()..token.start].contains('\n')) {
            line_indent = column;
            if token.kind != TokenKind::Close
                && stack.last().is_some_and(|open| open.excludes(column))
            {
                return Some(Gap {
                    opening: stack.pop()?.token,
                    after: previous?.end(),
                    by_indentation: true,
                });
            }
        }
        if let Some(open) = stack.last_mut() {
            open.may_hang |= open.tokens_inside == 0 && HANGING.contains(&token.text);
            open.tokens_inside += 1;
        }
        match token.kind {
            TokenKind::Open(_) => {
                let may_hang = previous.is_some_and(|previous| previous.text == "'");
                stack.push(Open { token, column, line_indent, tokens_inside: 0, may_hang });
            }
            TokenKind::Close => drop(stack.pop()),
            _ => {}
        }
        previous = Some(token);
    }
    Some(Gap { opening: stack.pop()?.token, after: previous?.end(), by_indentation: false })
}

/// Keeps count of the column while moving forwards through a text.
struct Cursor<'a> {
    text: &'a str,
    offset: usize,
    column: usize,
}

impl<'a> Cursor<'a> {
    fn at_line_of(text: &'a str, offset: usize) -> Cursor<'a> {
        Cursor { text, offset: text[..offset].rfind('\n').map_or(0, |end| end + 1), column: 0 }
    }

    fn advance_to(&mut self, offset: usize) -> usize {
        for c in self.text[self.offset..offset].chars() {
            self.column = match c {
                '\n' => 0,
                '\t' => (self.column + 1).next_multiple_of(TAB_WIDTH),
                _ => self.column + 1,
            };
        }
        self.offset = offset;
        self.column
    }
}
