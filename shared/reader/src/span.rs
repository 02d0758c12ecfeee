//! Places in a program's text.

use std::ops::Range;

/// Which text a [`Span`] lies in. Whoever keeps the sources gives out the numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SourceId(pub u32);

/// A stretch of text, in bytes of [`Source::text`](crate::Source::text).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    /// The text that the offsets refer to.
    pub source: SourceId,
    /// The offset of the first byte.
    pub start: u32,
    /// The offset just after the last byte.
    pub end: u32,
}

impl Span {
    /// The place of code that has no text, such as a list given to `eval`.
    pub const NONE: Span = Span { source: SourceId(u32::MAX), start: 0, end: 0 };

    /// The span of a range of bytes. Offsets beyond 4 GiB all count as the last one.
    pub fn new(source: SourceId, range: Range<usize>) -> Span {
        let narrow = |offset| u32::try_from(offset).unwrap_or(u32::MAX);
        Span { source, start: narrow(range.start), end: narrow(range.end) }
    }

    /// Whether this is [`Span::NONE`].
    pub fn is_none(self) -> bool {
        self.source == Span::NONE.source
    }

    /// The offsets, for slicing the text.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// Whether `inner` lies within this span. [`Span::NONE`] contains nothing and lies nowhere.
    pub fn contains(self, inner: Span) -> bool {
        !self.is_none()
            && self.source == inner.source
            && self.start <= inner.start
            && inner.end <= self.end
    }

    /// This span, or `fallback` if this is [`Span::NONE`].
    pub fn or(self, fallback: Span) -> Span {
        if self.is_none() { fallback } else { self }
    }
}

impl Default for Span {
    fn default() -> Span {
        Span::NONE
    }
}
