//! The reader of lisplab: bytes to text to data, with spans.

mod datum;
mod error;
mod names;
mod number;
mod options;
mod source;
mod span;

pub use datum::{Datum, DatumKind};
pub use error::ReadError;
pub use names::{character_name, needs_bars};
pub use number::{NumberError, Numeral, parse_number, parse_number_with};
pub use options::{Options, StringEscapes};
pub use source::{Position, Source};
pub use span::{SourceId, Span};
