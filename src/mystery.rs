//! `mystery`: dialects that differ on a hidden axis, to be identified by experiment.

use fastrand::Rng;

use crate::wording::listed;
use crate::{Axis, Dialect, distinguish};

/// A puzzle: two or three dialects that differ on one axis, in a way that a program can show.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mystery {
    /// The seed that sets this puzzle.
    pub seed: u64,
    /// The answer.
    pub axis: Axis,
    /// The dialects that the player knows as A, B and C.
    pub dialects: Vec<Dialect>,
    /// The answer among a few other axes.
    shortlist: Vec<Axis>,
}

/// The axes that a puzzle can hide, by where to look for them. `binding` never shows.
const FAMILIES: [(&str, &[Axis]); 3] = [
    (
        "Give one name two meanings, and see which of them a use of the name finds.",
        &[Axis::Namespace, Axis::Scope, Axis::Funarg, Axis::Specials, Axis::Macros],
    ),
    (
        "Watch when things happen: print in operands, call things wrongly, redefine things.",
        &[Axis::Order, Axis::Check, Axis::Primitives],
    ),
    (
        "No function is needed. Ask for the values of very small forms, even of odd ones.",
        &[Axis::Truth, Axis::Set, Axis::Unbound],
    ),
];

/// The puzzle that `seed` sets.
///
/// ```
/// let puzzle = lisplab::mystery(42);
/// assert_eq!(puzzle.dialects[0].differences(&puzzle.dialects[1]), [puzzle.axis]);
/// ```
pub fn mystery(seed: u64) -> Mystery {
    let mut rng = Rng::with_seed(seed);
    let mut axes: Vec<Axis> = FAMILIES.iter().flat_map(|(_, axes)| *axes).copied().collect();
    rng.shuffle(&mut axes);
    let axis = axes[0];
    // A lexical function captures its environment however it is written.
    let base = if axis == Axis::Funarg { "dynamic" } else { "lisp1" };
    let mut dialects = base.parse::<Dialect>().expect("it is in the registry").variants(axis);
    rng.shuffle(&mut dialects);
    dialects.truncate(3);
    // With one strategy for all, neither their speed nor their limits tell them apart.
    for dialect in &mut dialects {
        *dialect = dialect.with(Axis::Binding, "frames").expect("it suits every scope");
    }
    let mut shortlist: Vec<Axis> = family(axis).1.to_vec();
    shortlist.retain(|&other| other != axis);
    shortlist = vec![axis, shortlist[usize::from(rng.u8(..shortlist.len() as u8))]];
    shortlist.sort();
    Mystery { seed, axis, dialects, shortlist }
}

fn family(axis: Axis) -> (&'static str, &'static [Axis]) {
    FAMILIES.into_iter().find(|(_, axes)| axes.contains(&axis)).expect("it can be hidden")
}

impl Mystery {
    /// How many hints there are.
    pub const HINTS: usize = 3;

    /// What the player calls each dialect.
    pub fn labels(&self) -> Vec<String> {
        ('A'..).take(self.dialects.len()).map(String::from).collect()
    }

    /// A hint. They count from 0 and say more and more, and the last one repeats.
    pub fn hint(&self, number: usize) -> String {
        let shortlist = || format!("The axis is {}.", listed(&self.shortlist, "or"));
        match number {
            0 => family(self.axis).0.to_owned(),
            1 => {
                let search = distinguish(&self.dialects[0], &self.dialects[1], self.seed);
                let witness = search.ok().and_then(|found| found.witness);
                witness.map_or_else(shortlist, |it| format!("Try this:\n{}", it.program.trim_end()))
            }
            _ => shortlist(),
        }
    }
}
