//! Character encodings, by name.

use std::fmt;
use std::str::FromStr;

use encoding_rs::{EncoderResult, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::excerpt;

/// A way of storing text as bytes. It parses from the usual names: `utf-8`, `latin-1`, `koi8-r`…
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(crate) &'static encoding_rs::Encoding);

/// A name that is not that of an [`Encoding`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown encoding `{0}`; try utf-8, utf-16le, utf-16be, windows-1252 or latin-1")]
pub struct UnknownEncoding(String);

impl Encoding {
    /// UTF-8.
    pub const UTF_8: Encoding = Encoding(UTF_8);
    /// UTF-16 with the low byte first, which Windows calls "Unicode".
    pub const UTF_16LE: Encoding = Encoding(UTF_16LE);
    /// UTF-16 with the high byte first.
    pub const UTF_16BE: Encoding = Encoding(UTF_16BE);
    /// Windows-1252, which has all the printable characters of Latin-1 and stands for it too.
    pub const WINDOWS_1252: Encoding = Encoding(WINDOWS_1252);

    /// Writes `\x3bb;` for a character that the encoding lacks.
    pub(crate) fn encode(self, text: &str) -> Vec<u8> {
        match self {
            _ if self == Encoding::UTF_16LE => {
                text.encode_utf16().flat_map(u16::to_le_bytes).collect()
            }
            _ if self == Encoding::UTF_16BE => {
                text.encode_utf16().flat_map(u16::to_be_bytes).collect()
            }
            _ => self.encode_bytewise(text),
        }
    }

    fn encode_bytewise(self, mut text: &str) -> Vec<u8> {
        let mut encoder = self.0.new_encoder();
        let mut bytes = Vec::with_capacity(text.len());
        let mut buffer = [0; 1024];
        loop {
            let (result, read, written) =
                encoder.encode_from_utf8_without_replacement(text, &mut buffer, true);
            bytes.extend(&buffer[..written]);
            text = &text[read..];
            match result {
                EncoderResult::InputEmpty => return bytes,
                EncoderResult::OutputFull => {}
                EncoderResult::Unmappable(c) => {
                    bytes.extend(format!("\\x{:x};", u32::from(c)).bytes())
                }
            }
        }
    }
}

impl FromStr for Encoding {
    type Err = UnknownEncoding;

    fn from_str(name: &str) -> Result<Encoding, UnknownEncoding> {
        let squeezed = name.to_ascii_lowercase().replace(['-', '_', ' '], "");
        let respelt = squeezed.replace("utf16", "utf-16").replace("macroman", "macintosh");
        [name, &respelt]
            .into_iter()
            .find_map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()))
            .map(Encoding)
            .ok_or_else(|| UnknownEncoding(excerpt(name)))
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.name().replace("windows", "Windows"))
    }
}
