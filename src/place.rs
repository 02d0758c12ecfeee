//! A stretch of source text that outlives the run that pointed at it.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use lisplab_reader::{Source, Span};
use lisplab_runtime::Runtime;

/// A stretch of a program's text. It displays as `file:line:column`.
#[derive(Clone)]
pub struct Place {
    pub(crate) source: Arc<Source>,
    pub(crate) range: Range<usize>,
}

impl Place {
    pub(crate) fn new(source: &Arc<Source>, span: Span) -> Place {
        let text = source.text();
        let start = text.floor_char_boundary(span.start as usize);
        let end = text.ceil_char_boundary(span.end as usize).max(start);
        Place { source: source.clone(), range: start..end }
    }

    /// Where `span` of a run is, unless it is nowhere.
    pub(crate) fn of(rt: &Runtime, span: Span) -> Option<Place> {
        Some(Place::new(rt.source(span)?, span))
    }

    /// The name of the file.
    pub fn file(&self) -> &str {
        self.source.name()
    }

    /// The line on which it starts, counting from 1.
    pub fn line(&self) -> u32 {
        self.source.position(self.range.start as u32).line
    }

    /// The column at which it starts, counting characters from 1.
    pub fn column(&self) -> u32 {
        self.source.position(self.range.start as u32).column
    }

    /// The text itself.
    pub fn text(&self) -> &str {
        &self.source.text()[self.range.clone()]
    }

    /// Whether `other` starts at the same point of the same text.
    pub(crate) fn starts_with(&self, other: &Place) -> bool {
        self.is_beside(other) && self.range.start == other.range.start
    }

    /// Whether `other` is in the same text.
    pub(crate) fn is_beside(&self, other: &Place) -> bool {
        Arc::ptr_eq(&self.source, &other.source)
    }
}

impl PartialEq for Place {
    fn eq(&self, other: &Place) -> bool {
        self.range == other.range && self.file() == other.file()
    }
}

impl Eq for Place {}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}:{}", self.file(), self.line(), self.column())
    }
}

impl fmt::Debug for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Place({self})")
    }
}
