#![doc = include_str!("../README.md")]

mod atoms;
mod builder;
mod datum;
mod decode;
mod encoding;
mod error;
mod escapes;
mod header;
mod indentation;
mod labels;
mod lexer;
mod names;
mod number;
mod options;
mod outline;
mod reader;
mod source;
mod span;
mod unclosed;

pub use datum::{Datum, DatumKind, write_character, write_quoted};
pub use decode::{DecodeError, Decoded, decode};
pub use encoding::{Encoding, UnknownEncoding};
pub use error::ReadError;
pub use names::{character_name, needs_bars};
pub use number::{NumberError, Numeral, parse_number, parse_number_with};
pub use options::{Options, StringEscapes};
pub use outline::{LineComment, Progress, line_comments, matching_bracket};
pub use reader::Reader;
pub use source::{Position, Source};
pub use span::{SourceId, Span};

#[cfg(test)]
mod tests;
