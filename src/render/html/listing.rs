//! The source on the page, and where a place is in it.

use std::collections::BTreeSet;
use std::ops::Range;

use lisplab_reader::Source;
use maud::{Markup, html};

use crate::Place;
use crate::render::text::{one_line, tamed};
use crate::report::{Report, Step};

/// The most bytes of a piece. A longer line is in several.
const PIECE: usize = 400;
/// How many pieces and bytes of a program are shown, apart from those that steps point at.
const PIECES: usize = 20_000;
const BYTES: usize = 1 << 20;

/// The text of a program in pieces, each a line or a part of one.
pub(super) struct Listing<'a> {
    sources: Vec<&'a Source>,
    /// In the order of the text.
    pieces: Vec<Piece>,
}

struct Piece {
    source: usize,
    range: Range<usize>,
    /// Whether the one before it is left out.
    follows_gap: bool,
}

/// The index of a piece, and an offset in it as a script counts them: in units of UTF-16.
type Point = [usize; 2];

impl<'a> Listing<'a> {
    pub fn new(report: &'a Report) -> Listing<'a> {
        let sources = report.program.sources().iter().map(|source| &**source).collect();
        let mut listing = Listing { sources, pieces: Vec::new() };
        let mut wanted = BTreeSet::new();
        for place in report.film.lanes.iter().flat_map(|lane| &lane.steps).flat_map(places_of) {
            // A file that the program loads is listed once a step has been there.
            let source = listing.source_of(place).unwrap_or(listing.sources.len());
            listing.sources.extend((source == listing.sources.len()).then_some(&*place.source));
            wanted.insert((source, place.range.start));
        }
        let (mut bytes, mut follows_gap) = (0, false);
        for (source, text) in listing.sources.iter().map(|it| it.text()).enumerate() {
            for range in pieces(text) {
                let is_wanted = wanted.range((source, range.start)..=(source, range.end)).next();
                let is_shown =
                    is_wanted.is_some() || bytes < BYTES && listing.pieces.len() < PIECES;
                bytes += range.len();
                listing.pieces.extend(is_shown.then_some(Piece { source, range, follows_gap }));
                follows_gap = !is_shown;
            }
        }
        listing
    }

    /// Each run has its own copy of a file that the program loads.
    fn source_of(&self, place: &Place) -> Option<usize> {
        let sources = || self.sources.iter();
        let same = sources().position(|&source| std::ptr::eq(source, &*place.source));
        same.or_else(|| {
            sources().position(|&source| {
                source.name() == place.file() && source.text() == place.source.text()
            })
        })
    }

    /// Where `place` starts and ends.
    pub fn locate(&self, place: &Place) -> Option<[Point; 2]> {
        let source = self.source_of(place)?;
        let point = |offset: usize| {
            let next =
                self.pieces.partition_point(|it| (it.source, it.range.start) <= (source, offset));
            let piece = self.pieces.get(next.checked_sub(1)?).filter(|it| it.source == source)?;
            let before =
                &self.sources[source].text()[piece.range.start..offset.min(piece.range.end)];
            Some([next - 1, tamed(before).encode_utf16().count()])
        };
        Some([point(place.range.start)?, point(place.range.end)?])
    }

    pub fn markup(&self) -> Markup {
        let last = self.sources.last().map_or(0, |source| source.text().trim_end().len());
        let end = self.pieces.last().map_or((0, 0), |piece| (piece.source + 1, piece.range.end));
        html! {
            div #source tabindex="0" role="region" aria-label="Source" {
                @for file in self.pieces.chunk_by(|a, b| a.source == b.source) {
                    @let source = self.sources[file[0].source];
                    @if self.sources.len() > 1 { h3 { (one_line(source.name())) } }
                    @for piece in file {
                        @let position = source.position(piece.range.start as u32);
                        @let number = (position.column == 1 || piece.follows_gap).then_some(position.line);
                        @if piece.follows_gap { p.note { "⋯" } }
                        div data-line=[number] { code { (tamed(&source.text()[piece.range.clone()])) } }
                    }
                }
                @if last > 0 && end < (self.sources.len(), last) {
                    p.note { "The rest of the source is too long to show." }
                }
            }
        }
    }
}

/// The text that took a step, and the binding that it reached.
pub(super) fn marks_of(step: &Step) -> [Option<&Place>; 2] {
    let binding = step.moment().and_then(|moment| moment.variable()?.binding.place());
    [step.place(), binding.filter(|&binding| Some(binding) != step.place())]
}

fn places_of(step: &Step) -> impl Iterator<Item = &Place> {
    marks_of(step).into_iter().flatten()
}

/// The lines of `text` without their ends, the long ones split.
fn pieces(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = text.get(start..).filter(|rest| !rest.is_empty())?;
        let most = &rest[..rest.floor_char_boundary(PIECE)];
        let piece = start..start + most.find('\n').unwrap_or(most.len());
        start = piece.end + usize::from(text[piece.end..].starts_with('\n'));
        Some(piece)
    })
}
