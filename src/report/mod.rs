//! `compare --format html`: a comparison, the cause of each difference, and a film of the runs.
//!
//! ```text
//! cue      finds the moment of the first difference in each dialect's run
//! lane     records one dialect's steps around that moment
//! sketch   keeps the environment of each step, and what its closures captured
//! film     lines the lanes up in frames
//! ```

mod cue;
mod film;
mod lane;
mod reel;
mod sketch;

use std::time::Instant;

pub(crate) use self::film::Film;
pub(crate) use self::lane::{Deed, Step};
pub(crate) use self::sketch::{Sketch, Slot, Structure};
use crate::explain::explain_last;
use crate::{Axis, Comparison, Divergence, Options, Program, Row};

/// How many differences are explained. Each one takes several runs of the program.
const EXPLAINED: usize = 100;

/// All that the page shows.
pub(crate) struct Report<'a> {
    pub program: &'a Program,
    pub comparison: &'a Comparison,
    /// In the order of their forms.
    pub differences: Vec<Difference>,
    /// How many more there are, for which there was no room or no time.
    pub unexplained: usize,
    pub film: Film,
}

/// Why two dialects disagree on a form.
pub(crate) struct Difference {
    /// The index of the form's row.
    pub row: usize,
    /// The two dialects, by index.
    pub pair: [usize; 2],
    /// There is none if they mean the same, and only a limit or the clock has parted them.
    pub divergence: Option<Divergence>,
}

impl<'a> Report<'a> {
    /// Runs `program` again, to explain and to record what `comparison` shows of it.
    pub fn new(program: &'a Program, comparison: &'a Comparison, options: &Options) -> Report<'a> {
        let rows = comparison.rows.iter().enumerate();
        let wanted: Vec<(usize, [usize; 2])> = rows
            .flat_map(|(index, row)| rivals(comparison, row).into_iter().map(move |it| (index, it)))
            .collect();
        let (started, mut differences) = (Instant::now(), Vec::new());
        for &(row, pair) in wanted.iter().take(EXPLAINED) {
            let dialects = pair.map(|each| comparison.dialects[each].clone());
            let narrow = |row: &Row| Row {
                form: row.form.clone(),
                outcomes: pair.iter().map(|&each| row.outcomes[each].clone()).collect(),
            };
            let rows: Vec<Row> = comparison.rows[..=row].iter().map(narrow).collect();
            let divergence = explain_last(program, &dialects, &rows, options);
            differences.push(Difference { row, pair, divergence });
            if is_late(started, options) {
                break;
            }
        }
        let film = Film::new(program, comparison, &differences, options);
        let unexplained = wanted.len() - differences.len();
        Report { program, comparison, differences, unexplained, film }
    }
}

/// For each answer in `row` but the first, the two most alike dialects that set it apart from an
/// earlier one.
fn rivals(comparison: &Comparison, row: &Row) -> Vec<[usize; 2]> {
    let distance = |pair: &[usize; 2]| {
        let [a, b] = pair.map(|each| &comparison.dialects[each]);
        let axes = a.differences(b).into_iter().filter(|&axis| axis != Axis::Binding);
        (!a.shares_surface_with(b), axes.count())
    };
    let groups = row.groups();
    let nearest = |group: usize| {
        let earlier = groups[..group].iter().flatten();
        let pairs = earlier.flat_map(|&a| groups[group].iter().map(move |&b| [a, b]));
        pairs.filter(|&[a, b]| !row.outcomes[a].agrees_with(&row.outcomes[b])).min_by_key(distance)
    };
    (1..groups.len()).filter_map(nearest).collect()
}

/// Whether the work that `started` has used up the timeout.
fn is_late(started: Instant, options: &Options) -> bool {
    options.timeout.is_some_and(|timeout| started.elapsed() > timeout)
}
