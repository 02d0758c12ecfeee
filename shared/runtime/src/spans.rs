//! Where each pair of code was written.

use rustc_hash::FxHashMap;

use crate::{Runtime, Span, Value};

/// The pairs of a form are made together, so their spans are kept in pages of this many.
const PAGE: usize = 64;

#[derive(Clone, Copy)]
struct PairSpans {
    list: Span,
    element: Span,
}

const UNKNOWN: PairSpans = PairSpans { list: Span::NONE, element: Span::NONE };

/// The spans of pairs, by their place in the heap.
#[derive(Default)]
pub(crate) struct Spans {
    pages: FxHashMap<usize, Box<[PairSpans; PAGE]>>,
}

fn page_and_line(pair: Value) -> (usize, usize) {
    (pair.payload() / 2 / PAGE, pair.payload() / 2 % PAGE)
}

impl Spans {
    fn of(&self, pair: Value) -> PairSpans {
        let (page, line) = page_and_line(pair);
        self.pages.get(&page).filter(|_| pair.is_pair()).map_or(UNKNOWN, |page| page[line])
    }
}

impl Runtime {
    /// The text of the list that starts at `pair`, or [`Span::NONE`].
    pub fn list_span(&self, pair: Value) -> Span {
        self.spans.of(pair).list
    }

    /// The text of the car of `pair`, or [`Span::NONE`].
    pub fn element_span(&self, pair: Value) -> Span {
        self.spans.of(pair).element
    }

    /// Records the spans of a pair, which the caller must keep alive with [`Runtime::pin`].
    pub fn note_spans(&mut self, pair: Value, list: Span, element: Span) {
        let (page, line) = page_and_line(pair);
        let pages = self.spans.pages.len();
        self.spans.pages.entry(page).or_insert_with(|| Box::new([UNKNOWN; PAGE]))[line] =
            PairSpans { list, element };
        self.charge_for_good((self.spans.pages.len() - pages) * size_of::<[PairSpans; PAGE]>());
    }
}
