//! The meaning of a token that is a datum by itself.

use crate::error::excerpt;
use crate::escapes::{BadEscape, character_code, unescape};
use crate::lexer::{Atom, quoted_length};
use crate::names::{is_curly_double_quote, named_character, normalise};
use crate::{DatumKind, NumberError, Numeral, Options, ReadError, Span, parse_number_with};

/// A token, with what is needed to read it or to complain about it.
#[derive(Clone, Copy)]
pub(crate) struct Spelling<'a> {
    pub text: &'a str,
    pub span: Span,
    pub options: Options,
}

type Meaning = Result<DatumKind, ReadError>;

impl Spelling<'_> {
    pub fn meaning(self, atom: Atom) -> Meaning {
        match atom {
            Atom::Word if self.options.minimal => self.integer_or_name(),
            Atom::Word => self.word(),
            Atom::Hash => self.hash(),
            Atom::String => self.between_quotes(0, self.text.len()).map(DatumKind::String),
            Atom::Character => self.character(),
            Atom::CharacterCode => self.character_code(),
            Atom::Curly => Err(self.curly_quote(0)),
        }
    }

    fn word(self) -> Meaning {
        if self.text.starts_with(|c| matches!(c, '0'..='9' | '+' | '-' | '.'))
            && let Some(number) = self.number()?
        {
            return Ok(number);
        }
        if self.text.starts_with(['{', '}']) {
            let error = ReadError::new(self.part(0, 1), "braces have no meaning in Lisp");
            return Err(error.with_help("group with `(` and `)`; `(begin …)` makes a block"));
        }
        let is_quoted = self.text.bytes().any(|byte| self.quotes_part_of_name(byte.into()));
        if is_quoted { self.quoted_name() } else { self.name() }
    }

    fn integer_or_name(self) -> Meaning {
        let digits = self.text.strip_prefix('-').unwrap_or(self.text);
        if !digits.starts_with(|c: char| c.is_ascii_digit()) {
            return self.name();
        }
        let integer =
            if digits.bytes().all(|byte| byte.is_ascii_digit()) { self.number()? } else { None };
        integer.ok_or_else(|| {
            self.error("is not a valid integer").with_help(
                "integers are the only numbers in this dialect, and a name cannot begin with a digit",
            )
        })
    }

    fn number(self) -> Result<Option<DatumKind>, ReadError> {
        match parse_number_with(self.text, 10, self.options) {
            Ok(number) => Ok(number.map(DatumKind::Number)),
            Err(reason) => Err(self.error(&format!("cannot be read: {reason}"))),
        }
    }

    fn name(self) -> Meaning {
        match self.text.char_indices().find(|&(_, c)| c.is_control() || is_curly_double_quote(c)) {
            None => Ok(DatumKind::Symbol(normalise(self.text, self.options.fold_case))),
            Some((offset, c)) if c.is_control() => {
                let message =
                    format!("there is an invisible control character here, U+{:04X}", u32::from(c));
                let error = ReadError::new(self.part(offset, offset + c.len_utf8()), message);
                Err(error.with_help("delete it, or type this part of the line again"))
            }
            Some((offset, _)) => Err(self.curly_quote(offset)),
        }
    }

    fn quotes_part_of_name(self, c: char) -> bool {
        c == '|' && !self.options.no_bars || c == '\\' && self.options.backslash_in_names
    }

    /// A name with bars or backslashes, which keep the case of what they quote.
    fn quoted_name(self) -> Meaning {
        let mut name = String::new();
        let mut offset = 0;
        while offset < self.text.len() {
            let rest = &self.text[offset..];
            let plain = rest.find(|c| self.quotes_part_of_name(c)).unwrap_or(rest.len());
            if plain > 0 {
                name += &normalise(&rest[..plain], self.options.fold_case);
                offset += plain;
            } else if let Some(escaped) = rest.strip_prefix('\\') {
                let quoted = &escaped[..escaped.ceil_char_boundary(1)];
                name += quoted;
                offset += 1 + quoted.len();
            } else {
                let end = offset + quoted_length(rest).unwrap_or(rest.len());
                name += &self.between_quotes(offset, end)?;
                offset = end;
            }
        }
        Ok(DatumKind::Symbol(normalise(&name, false)))
    }

    fn between_quotes(self, start: usize, end: usize) -> Result<String, ReadError> {
        let (start, end) = (start + 1, end - 1);
        unescape(&self.text[start..end], self.part(start, end), self.options.string_escapes)
    }

    fn hash(self) -> Meaning {
        let lower = self.text[1..].to_ascii_lowercase();
        let help = match lower.as_str() {
            "t" | "true" => return Ok(DatumKind::Boolean(true)),
            "f" | "false" => return Ok(DatumKind::Boolean(false)),
            "c" => return Err(self.error(&format!("cannot be read: {}", NumberError::Complex))),
            "vu8" | "u8" => "a bytevector is written `#u8(1 2 3)`",
            "!optional" | "!rest" => "write `&optional` or `&rest`",
            "!eof" => "`(eof-object)` gives the end-of-file object",
            "hash" | "hasheq" | "hasheqv" => "`(make-hash-table)` makes a hash table",
            "" => "a comment begins with `;`, and a vector is written `#(1 2 3)`",
            _ if lower.starts_with('<') => "this is how a value prints when it cannot be read back",
            _ if lower.starts_with(':') => "this dialect has no keywords; use a quoted symbol",
            _ if lower.starts_with(['+', '-']) => "use `cond-expand` to choose code by feature",
            _ if lower.starts_with(['b', 'o', 'd', 'x', 'e', 'i']) => {
                let help =
                    "#b takes the digits 0 and 1, #o 0 to 7, #d 0 to 9, and #x a to f as well";
                return self
                    .number()?
                    .ok_or_else(|| self.error("is not a valid number").with_help(help));
            }
            _ => r"`#` begins #t, #f, #\a, #(…), #u8(…), #'name or a number such as #xff",
        };
        Err(self.error("is not valid syntax").with_help(help))
    }

    fn character(self) -> Meaning {
        let spelt = &self.text[2..];
        let any_case = self.options.fold_case || self.options.character_names_in_any_case;
        let name = normalise(spelt, any_case);
        let by_code = || {
            let code = name.strip_prefix(['x', 'X']).filter(|code| !code.starts_with('+'))?;
            char::from_u32(u32::from_str_radix(code, 16).ok()?)
        };
        let character = only_character(spelt)
            .or_else(|| only_character(&normalise(spelt, false)))
            .or_else(|| named_character(&name))
            .or_else(by_code);
        character.map(DatumKind::Character).ok_or_else(|| {
            let lower = name.to_lowercase();
            self.error("is not a character").with_help(match named_character(&lower) {
                Some(_) => format!(r"character names are in lower case: write `#\{lower}`"),
                None => r"write one character (#\a), a name (#\space) or a code (#\x41)".to_owned(),
            })
        })
    }

    fn character_code(self) -> Meaning {
        let mut rest = &self.text[1..];
        let help = match character_code(&mut rest) {
            Ok(code) if rest.is_empty() => {
                return Ok(DatumKind::Number(Numeral::Small(code.into())));
            }
            Ok(_) => r"`?` takes one character, as in `?a` or `?\n`",
            Err(BadEscape(help)) => help,
        };
        Err(self.error("is not a character").with_help(help))
    }

    fn curly_quote(self, offset: usize) -> ReadError {
        let end = self.text.ceil_char_boundary(offset + 1);
        let curly = &self.text[offset..end];
        let straight = if curly.starts_with(is_curly_double_quote) { '"' } else { '\'' };
        let message =
            format!("`{curly}` is a curly quote; Lisp needs the straight quote `{straight}`");
        ReadError::new(self.part(offset, end), message).with_help(
            "text pasted from a PDF or a word processor often has these; type the quotes again",
        )
    }

    fn part(self, start: usize, end: usize) -> Span {
        let base = self.span.start as usize;
        Span::new(self.span.source, base + start..base + end)
    }

    fn error(self, complaint: &str) -> ReadError {
        ReadError::new(self.span, format!("`{}` {complaint}", excerpt(self.text)))
    }
}

fn only_character(text: &str) -> Option<char> {
    text.parse().ok()
}
