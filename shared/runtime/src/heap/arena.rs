//! The words that hold pairs and blocks, and the search for free ones.
//!
//! A bitmap has one bit per *granule* of two words, set while the granule is taken. A collection
//! clears the bitmap and sets the bits of what it reaches, so there is no sweep: allocation claims
//! the next run of clear bits and bumps a cursor through it.

use crate::Value;

/// The most granules claimed for bumping at a time, which is how often the heap is consulted.
const RUN: usize = 2048;

/// Anything of more granules than this gets a search of its own, lest it skip many small holes.
const LARGE: usize = 8;

#[derive(Default)]
pub(super) struct Arena {
    pub(super) words: Vec<Value>,
    taken: Vec<u64>,
    /// The run being bumped through, in words.
    cursor: usize,
    limit: usize,
    /// Where the searches for small and for large objects go on from, in granules.
    small_search: usize,
    large_search: usize,
}

impl Arena {
    /// The start of `words` free words, an even number, if the current run has them.
    #[inline(always)]
    pub(super) fn bump(&mut self, words: usize) -> Option<usize> {
        let start = self.cursor;
        (start + words <= self.limit).then(|| {
            self.cursor = start + words;
            start
        })
    }

    /// Finds `words` free words, and says how many it claimed in all. If `exact`, it claims no more.
    pub(super) fn claim(&mut self, words: usize, exact: bool) -> (usize, usize) {
        let granules = words / 2;
        if granules > LARGE || exact {
            let (start, end) = self.claim_run(self.large_search, granules, granules);
            self.large_search = end;
            return (start * 2, words);
        }
        let (start, end) = self.claim_run(self.small_search, granules, RUN);
        self.small_search = end;
        (self.cursor, self.limit) = (start * 2 + words, end * 2);
        (start * 2, (end - start) * 2)
    }

    /// Takes the first free run at or after `from` that has `least` granules, up to `most` of it.
    fn claim_run(&mut self, mut from: usize, least: usize, most: usize) -> (usize, usize) {
        loop {
            let start = self.next_bit(from, usize::MAX, false);
            let end = self.next_bit(start, start + most, true);
            if end - start >= least {
                if self.words.len() < end * 2 {
                    self.words.resize(end * 2, Value::ZERO);
                    self.taken.resize(end.div_ceil(64), 0);
                }
                self.take(start, end);
                return (start, end);
            }
            from = end;
        }
    }

    /// The first granule in `from..until` whose bit is `set`, else `until`. Past the end all is free.
    fn next_bit(&self, mut from: usize, until: usize, set: bool) -> usize {
        while from < until {
            let Some(&bits) = self.taken.get(from / 64) else {
                return if set { until } else { from };
            };
            let candidates = (if set { bits } else { !bits }) >> (from % 64);
            if candidates != 0 {
                return until.min(from + candidates.trailing_zeros() as usize);
            }
            from = (from / 64 + 1) * 64;
        }
        until
    }

    /// Sets the bits of the granules `start..end`.
    #[inline]
    pub(super) fn take(&mut self, mut start: usize, end: usize) {
        while start < end {
            let count = (64 - start % 64).min(end - start);
            self.taken[start / 64] |= (u64::MAX >> (64 - count)) << (start % 64);
            start += count;
        }
    }

    /// Sets the bit of one granule, and says whether it was clear.
    #[inline(always)]
    pub(super) fn mark(&mut self, granule: usize) -> bool {
        let (bits, bit) = (&mut self.taken[granule / 64], 1 << (granule % 64));
        let was_clear = *bits & bit == 0;
        *bits |= bit;
        was_clear
    }

    /// Declares everything free, at the start of a collection.
    pub(super) fn forget(&mut self) {
        self.taken.fill(0);
        (self.cursor, self.limit, self.small_search, self.large_search) = (0, 0, 0, 0);
    }

    pub(super) fn taken_bytes(&self) -> usize {
        self.taken.iter().map(|bits| bits.count_ones() as usize * 16).sum()
    }

    /// Gives the free end back to the system, if it is far more than the next cycle will use.
    pub(super) fn trim(&mut self, spare_bytes: usize) {
        let used = self.taken.iter().rposition(|&bits| bits != 0).map_or(0, |last| last + 1);
        let wanted = used + spare_bytes / (64 * 16);
        if self.taken.len() > 2 * wanted {
            self.taken.truncate(wanted);
            self.words.truncate(wanted * 128);
            self.words.shrink_to_fit();
        }
    }

    /// Overwrites what is free, so that a value that was not traced shows at once.
    pub(super) fn poison(&mut self) {
        for (granule, words) in self.words.chunks_mut(2).enumerate() {
            if self.taken[granule / 64] >> (granule % 64) & 1 == 0 {
                words.fill(Value::UNBOUND);
            }
        }
    }
}
