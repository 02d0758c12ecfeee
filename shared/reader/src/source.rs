//! A program's text, with its name and an index of its lines.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use crate::Span;

/// Characters are counted ahead of time at every multiple of this many bytes.
const BLOCK: usize = 256;

/// A place as an editor shows it. Both numbers start at 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line.
    pub line: u32,
    /// The column, in characters.
    pub column: u32,
}

/// A named text in which every line ends with a line feed alone.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    path: Option<PathBuf>,
    index: OnceLock<Index>,
}

#[derive(Clone, Debug)]
struct Index {
    line_starts: Vec<usize>,
    /// Keeps a column cheap to find when the whole program is on one line.
    characters_before_block: Vec<usize>,
}

impl Source {
    /// Turns CRLF and CR into LF, and drops a byte-order mark and a final Ctrl-Z.
    pub fn new(name: impl Into<String>, text: &str) -> Source {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text).trim_end_matches('\u{1a}');
        let text = if text.contains('\r') {
            text.replace("\r\n", "\n").replace('\r', "\n")
        } else {
            text.to_owned()
        };
        Source { name: name.into(), text, path: None, index: OnceLock::new() }
    }

    /// Records the file that the text came from.
    pub fn with_path(self, path: PathBuf) -> Source {
        Source { path: Some(path), ..self }
    }

    /// What messages call this text.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text that spans refer to.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The file that the text came from, if any.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The text of a span, or nothing if the span does not fit this text.
    pub fn slice(&self, span: Span) -> &str {
        self.text.get(span.range()).unwrap_or_default()
    }

    /// The line and column of an offset, in logarithmic time. An offset past the end counts as the end.
    pub fn position(&self, offset: u32) -> Position {
        let offset = self.text.floor_char_boundary(offset as usize);
        let line_starts = &self.index().line_starts;
        let line = line_starts.partition_point(|&start| start <= offset);
        let column =
            self.characters_before(offset) - self.characters_before(line_starts[line - 1]) + 1;
        Position { line: line as u32, column: column as u32 }
    }

    /// The offset at which a line starts, counting lines from 1.
    pub fn line_start(&self, line: u32) -> Option<u32> {
        let start = self.index().line_starts.get((line as usize).checked_sub(1)?)?;
        u32::try_from(*start).ok()
    }

    fn characters_before(&self, offset: usize) -> usize {
        let block = offset / BLOCK;
        self.index().characters_before_block[block]
            + count_characters(&self.text.as_bytes()[block * BLOCK..offset])
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let mut line_starts = vec![0];
            line_starts.extend(self.text.match_indices('\n').map(|(offset, _)| offset + 1));
            let mut characters_before_block = vec![0];
            characters_before_block.extend(self.text.as_bytes().chunks(BLOCK).scan(
                0,
                |total, block| {
                    *total += count_characters(block);
                    Some(*total)
                },
            ));
            Index { line_starts, characters_before_block }
        })
    }
}

/// Counts the bytes that begin a character in UTF-8.
fn count_characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}
