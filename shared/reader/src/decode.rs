//! From the bytes of a file, as some editor saved it, to text and back.

use crate::Encoding;

/// The text of a file, and how to store it the same way again.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    /// The text, without a byte-order mark and with its line ends untouched.
    pub text: String,
    /// How it was stored.
    pub encoding: Encoding,
    /// Whether it began with a byte-order mark.
    pub has_bom: bool,
    /// Whether it was not Unicode and Windows-1252 was assumed, which the user should be told.
    pub guessed: bool,
}

/// Why some bytes are not a program's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DecodeError {
    /// DrRacket saves this format when a program holds a picture or a comment box.
    #[error(
        "this file is in DrRacket's own WXME format, not plain text; \
         in DrRacket, choose File > Save Other > Save Definitions As Text"
    )]
    Wxme,
    /// A known kind of document, such as "a PDF document".
    #[error("this file is {0}, not plain text; copy the program into a text editor and save it")]
    Document(&'static str),
    /// Not text at all.
    #[error("this is a binary file, not the text of a program")]
    Binary,
    /// UTF-32.
    #[error("this file is in UTF-32, which is not supported; save it as UTF-8")]
    Utf32,
    /// The bytes break the rules of the encoding that was asked for, or that their mark names.
    #[error("line {line} is not valid {encoding}; save the file again as UTF-8")]
    Malformed {
        /// The encoding that they should have been in.
        encoding: Encoding,
        /// The first line that is not, counting from 1.
        line: usize,
    },
}

/// How files that people mistake for programs begin.
const SIGNATURES: [(&[u8], DecodeError); 7] = [
    (b"#reader(lib\"read.ss\"\"wxme\")WXME", DecodeError::Wxme),
    (b"WXME01", DecodeError::Wxme),
    (b"%PDF-", DecodeError::Document("a PDF document")),
    (b"{\\rtf", DecodeError::Document("a rich text (RTF) document")),
    (b"PK\x03\x04", DecodeError::Document("a binary word-processor document or zip archive")),
    (b"\xff\xfe\0\0", DecodeError::Utf32),
    (b"\0\0\xfe\xff", DecodeError::Utf32),
];

/// Decodes a file. The encoding is the one that its byte-order mark names, else `encoding`, else
/// UTF-16 if it looks so, else UTF-8 if that is valid, else Windows-1252.
pub fn decode(bytes: &[u8], encoding: Option<Encoding>) -> Result<Decoded, DecodeError> {
    reject_signatures(bytes)?;
    let mark = encoding_rs::Encoding::for_bom(bytes);
    let body = &bytes[mark.map_or(0, |(_, length)| length)..];
    let stated = mark.map(|(marked, _)| Encoding(marked)).or(encoding);
    let unicode = stated
        .or_else(|| unmarked_utf16(body))
        .or_else(|| str::from_utf8(body).is_ok().then_some(Encoding::UTF_8));
    let encoding = unicode.unwrap_or(Encoding::WINDOWS_1252);
    let (text, is_malformed) = encoding.0.decode_without_bom_handling(body);
    reject_signatures(text.as_bytes())?;
    if is_binary(&text, unicode.is_none()) || is_malformed && stated.is_none() {
        return Err(DecodeError::Binary);
    }
    if is_malformed {
        let line = text.chars().take_while(|&c| c != '\u{fffd}').filter(|&c| c == '\n').count() + 1;
        return Err(DecodeError::Malformed { encoding, line });
    }
    Ok(Decoded {
        text: text.into_owned(),
        encoding,
        has_bom: mark.is_some(),
        guessed: unicode.is_none(),
    })
}

impl Decoded {
    /// Stores `text` as this file was stored: for `self.text`, that gives the original bytes.
    /// (Only the multi-byte East Asian encodings have characters with two spellings, and get the
    /// standard one.)
    ///
    /// A character that the encoding lacks becomes an escape such as `\x3bb;`.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        let mark = if self.has_bom { "\u{feff}" } else { "" };
        self.encoding.encode(&format!("{mark}{text}"))
    }

    /// Whether the file's encoding has every character of `text`.
    pub fn can_encode(&self, text: &str) -> bool {
        self.encoding.0.decode_without_bom_handling(&self.encoding.encode(text)).0 == text
    }
}

fn reject_signatures(bytes: &[u8]) -> Result<(), DecodeError> {
    let found = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature));
    found.map_or(Ok(()), |&(_, error)| Err(error))
}

/// Programs are largely ASCII, which UTF-16 stores with a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<Encoding> {
    let (units, []) = bytes.as_chunks::<2>() else { return None };
    let zeros_in = |half: usize| units.iter().filter(|unit| unit[half] == 0).count();
    let is_high_byte = |high, low| zeros_in(high) > units.len() / 8 + 2 * zeros_in(low);
    if is_high_byte(1, 0) {
        Some(Encoding::UTF_16LE)
    } else {
        is_high_byte(0, 1).then_some(Encoding::UTF_16BE)
    }
}

/// Text has no NUL and few other control codes. Any bytes at all pass for Windows-1252, so that
/// guess is allowed fewer.
fn is_binary(text: &str, guessed: bool) -> bool {
    let is_odd =
        |c: &char| c.is_control() && !c.is_whitespace() && !matches!(c, '\u{1a}' | '\u{1b}');
    let tolerated = if guessed { text.len() / 64 } else { 2 + text.len() / 8 };
    text.contains('\0') || text.chars().filter(is_odd).count() > tolerated
}
