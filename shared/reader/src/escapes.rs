//! What a backslash means in a string, between bars, and after `?`.
//!
//! Each function here takes what it reads off the front of `rest`.

use crate::error::excerpt;
use crate::names::is_blank;
use crate::{ReadError, Span, StringEscapes};

/// The bits that `\C-` and `\M-` set in a key's code when ASCII has no character for it.
const CONTROL_BIT: u32 = 1 << 26;
const META_BIT: u32 = 1 << 27;

/// An escape that means nothing, with advice on what to write.
pub(crate) struct BadEscape(pub &'static str);

/// Resolves the escapes of `body`, the text between two quotes or bars, which lies at `span`.
pub(crate) fn unescape(body: &str, span: Span, style: StringEscapes) -> Result<String, ReadError> {
    let mut text = String::with_capacity(body.len());
    let mut rest = body;
    while let Some((plain, after_backslash)) = rest.split_once('\\') {
        text.push_str(plain);
        rest = after_backslash;
        match escape(&mut rest, style) {
            Ok(meaning) => text.extend(meaning),
            Err(BadEscape(help)) => {
                let (start, end) =
                    (body.len() - after_backslash.len() - 1, body.len() - rest.len());
                let base = span.start as usize;
                let message = format!("`{}` is not a valid escape", excerpt(&body[start..end]));
                let place = Span::new(span.source, base + start..base + end);
                return Err(ReadError::new(place, message).with_help(help));
            }
        }
    }
    text.push_str(rest);
    Ok(text)
}

/// The character that an escape stands for, or none for a line continuation.
fn escape(rest: &mut &str, style: StringEscapes) -> Result<Option<char>, BadEscape> {
    match style {
        StringEscapes::Strict if skip_line_continuation(rest) => Ok(None),
        StringEscapes::Strict => strict(rest).map(Some),
        StringEscapes::Literal => next(rest).map(Some),
        StringEscapes::Layout => Ok(Some(match next(rest)? {
            'n' => '\n',
            't' => '\t',
            'f' => '\u{c}',
            other => other,
        })),
        StringEscapes::Extended if skip(rest, "\n") || skip(rest, " ") => Ok(None),
        StringEscapes::Extended => scalar(key_code(rest, true)?).map(Some),
    }
}

fn skip_line_continuation(rest: &mut &str) -> bool {
    let within_line = |c| is_blank(c) && c != '\n' && c != '\r';
    let mut after = rest.trim_start_matches(within_line);
    let continues = ["\r\n", "\n", "\r"].iter().any(|line_end| skip(&mut after, line_end));
    if continues {
        *rest = after.trim_start_matches(within_line);
    }
    continues
}

fn strict(rest: &mut &str) -> Result<char, BadEscape> {
    match next(rest)? {
        'a' => Ok('\u{7}'),
        'b' => Ok('\u{8}'),
        't' => Ok('\t'),
        'n' => Ok('\n'),
        'r' => Ok('\r'),
        quoted @ ('"' | '\\' | '|') => Ok(quoted),
        'x' | 'X' => match digits(rest, 16, usize::MAX) {
            Ok(code) if skip(rest, ";") => scalar(code),
            _ => {
                Err(BadEscape(r"write the code in hexadecimal and end it with `;`, as in `\x41;`"))
            }
        },
        _ => Err(BadEscape(
            r#"write `\\` for a backslash; the other escapes are \n \t \r \a \b \" \| and \x41;"#,
        )),
    }
}

/// The code of the character that follows a `?`.
pub(crate) fn character_code(rest: &mut &str) -> Result<u32, BadEscape> {
    let escaped = skip(rest, "\\");
    key_code(rest, escaped)
}

/// A character with any number of modifiers, as in `\M-\C-a`.
fn key_code(rest: &mut &str, mut escaped: bool) -> Result<u32, BadEscape> {
    let (mut control, mut meta) = (false, 0);
    while escaped {
        if skip(rest, "C-") || skip(rest, "^") {
            control = true;
        } else if skip(rest, "M-") {
            meta = META_BIT;
        } else {
            break;
        }
        escaped = skip(rest, "\\");
    }
    let code = if escaped { extended(rest)? } else { next(rest)?.into() };
    Ok(meta
        | match u8::try_from(code) {
            _ if !control => code,
            Ok(b'?') => 0x7f,
            Ok(b'@'..=b'_' | b'a'..=b'z') => code & 0x1f,
            _ => code | CONTROL_BIT,
        })
}

fn extended(rest: &mut &str) -> Result<u32, BadEscape> {
    if rest.starts_with(|c: char| c.is_digit(8)) {
        return digits(rest, 8, 3);
    }
    Ok(match next(rest)? {
        'a' => 0x07,
        'b' => 0x08,
        't' => 0x09,
        'n' => 0x0a,
        'v' => 0x0b,
        'f' => 0x0c,
        'r' => 0x0d,
        'e' => 0x1b,
        's' => 0x20,
        'd' => 0x7f,
        'x' => digits(rest, 16, usize::MAX)?,
        'u' => digits(rest, 16, 4)?,
        'U' => digits(rest, 16, 8)?,
        'N' if skip(rest, "{") => match skip(rest, "U+").then(|| digits(rest, 16, 8)) {
            Some(code) if skip(rest, "}") => code?,
            _ => return Err(BadEscape(r"give the character by its code, as in `\N{U+3BB}`")),
        },
        other => other.into(),
    })
}

fn digits(rest: &mut &str, radix: u32, most: usize) -> Result<u32, BadEscape> {
    let count = rest.chars().take(most).take_while(|c| c.is_digit(radix)).count();
    let digits;
    (digits, *rest) = rest.split_at(count);
    u32::from_str_radix(digits, radix).or(Err(BadEscape("it needs the code of a character")))
}

fn scalar(code: u32) -> Result<char, BadEscape> {
    char::from_u32(code).ok_or(BadEscape("no Unicode character has that code"))
}

fn next(rest: &mut &str) -> Result<char, BadEscape> {
    let mut characters = rest.chars();
    let c = characters.next().ok_or(BadEscape("a character must follow it"))?;
    *rest = characters.as_str();
    Ok(c)
}

fn skip(rest: &mut &str, prefix: &str) -> bool {
    rest.strip_prefix(prefix).inspect(|after| *rest = after).is_some()
}
