//! `distinguish`: finds a small program that tells two dialects apart.

use crate::generator::{Generator, Idiom, Topic, Tree, shrink};
use crate::{
    Axis, Comparison, Dialect, Ending, Error, ErrorKind, Options, Outcome, Program, Row, compare,
};

/// What a search for a difference found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Distinction {
    /// The two dialects.
    pub dialects: [Dialect; 2],
    /// A program on which they differ, unless none was found.
    pub witness: Option<Witness>,
    /// How many programs were generated.
    pub tried: usize,
}

/// A program on which two dialects differ.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Witness {
    /// Its text.
    pub program: String,
    /// What it does in each.
    pub comparison: Comparison,
}

/// The most programs to generate. A count, and not a time, keeps the search deterministic.
const BUDGET: usize = 600;
/// How many to generate even after a difference has been seen, in the hope of a clearer one.
const AT_LEAST: usize = 60;
/// How many of those that differ are shrunk.
const FINALISTS: usize = 4;

/// Searches for a small program that tells two core dialects apart, by generating and shrinking.
///
/// The same `seed` gives the same result. A course language is an error.
///
/// ```
/// use lisplab::{Dialect, distinguish};
///
/// let [lisp1, dynamic, shallow] = ["lisp1", "dynamic", "shallow"].map(str::parse::<Dialect>);
/// let dynamic = dynamic?;
/// assert!(!distinguish(&lisp1?, &dynamic, 0)?.witness.unwrap().comparison.agrees());
/// assert!(distinguish(&shallow?, &dynamic, 0)?.witness.is_none());
/// # Ok::<(), lisplab::Error>(())
/// ```
pub fn distinguish(a: &Dialect, b: &Dialect, seed: u64) -> Result<Distinction, Error> {
    if let Some(course) = [a, b].into_iter().find(|dialect| dialect.is_course_language()) {
        let error = Error::new(format!("{course} is a course language, with forms of its own"));
        let help = "distinguish takes two core dialects; `lisplab compare` takes any";
        return Err(error.with_help(help));
    }
    let (max_steps, max_memory) = (Some(1000), Some(16 << 20));
    let options = Options { max_steps, max_memory, timeout: None, ..Options::default() };
    let search = Search { dialects: [a.clone(), b.clone()], options };
    let (candidates, tried) = search.candidates(seed);
    let finalists = candidates.into_iter().take(FINALISTS);
    let shrunk = finalists.map(|(flaws, program)| search.shrunk(program, flaws));
    let witness = shrunk.min_by_key(|(flaws, program)| flaws.rank(program)).map(|(_, best)| {
        let program = best.text();
        let comparison = search.run(&Program::from_text("<program>", &program));
        Witness { program, comparison }
    });
    Ok(Distinction { dialects: search.dialects, witness, tried })
}

struct Search {
    dialects: [Dialect; 2],
    options: Options,
}

/// What makes a difference harder to learn from than two plain values.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Flaws {
    /// The oddities of the clearest form that differs.
    oddities_shown: usize,
    /// Whether that form prints.
    prints: bool,
    /// The errors of all the forms.
    errors: usize,
}

impl Flaws {
    /// The order of preference among shrunk programs. Output is worth a few more parts.
    fn rank(self, program: &Tree) -> (usize, usize) {
        (self.oddities_shown.max(2 * self.errors), program.size() + if self.prints { 6 } else { 0 })
    }
}

impl Search {
    fn run(&self, program: &Program) -> Comparison {
        compare(program, &self.dialects, &self.options)
    }

    /// The generated programs that show a difference, the clearest first, and how many were tried.
    fn candidates(&self, seed: u64) -> (Vec<(Flaws, Tree)>, usize) {
        let [a, b] = &self.dialects;
        let plainer = if a.get(Axis::Namespace).name == "lisp1" { a } else { b };
        let mut generator = Generator::new(seed, plainer);
        (generator.forms, generator.size) = (10, 4);
        generator.topics = READABLE.to_vec();
        generator.favourites = a.differences(b).into_iter().map(topic_of).collect();
        let (mut found, mut tried) = (Vec::new(), 0);
        while tried < BUDGET && (tried < AT_LEAST || found.is_empty()) {
            let program = generator.program();
            found.extend(self.judge(&program).map(|flaws| (flaws, program)));
            tried += 1;
        }
        found.sort_by_key(|(flaws, program)| (*flaws, program.size()));
        (found, tried)
    }

    /// Shrinks a program without letting it trade its difference for a murkier one.
    fn shrunk(&self, program: Tree, mut flaws: Flaws) -> (Flaws, Tree) {
        let idiom = Idiom::of(&program);
        let small = shrink(program, |cut| {
            if !idiom.allows(cut) {
                return false;
            }
            let judged = self.judge(cut).filter(|new| *new <= flaws && new.errors <= flaws.errors);
            judged.inspect(|&new| flaws = new).is_some()
        });
        (flaws, small)
    }

    /// The flaws of a program, if the dialects differ on it and neither reaches a limit.
    fn judge(&self, program: &Tree) -> Option<Flaws> {
        let rows = self.run(&program.program()).rows;
        let errors = || rows.iter().flat_map(|row| &row.outcomes).filter_map(Outcome::error);
        if errors().any(|error| matches!(error.kind, ErrorKind::Limit | ErrorKind::Read)) {
            return None;
        }
        let prints = |row: &Row| row.outcomes.iter().any(|outcome| !outcome.output.is_empty());
        let differing = rows.iter().filter(|row| !row.agrees());
        let (oddities_shown, prints) = differing.map(|row| (oddities(row), prints(row))).min()?;
        Some(Flaws { oddities_shown, prints, errors: errors().count() })
    }
}

/// How much there is to puzzle over in the results of a form.
fn oddities(row: &Row) -> usize {
    let oddity = |outcome: &Outcome| match &outcome.ending {
        Ending::Error(error) if error.kind == ErrorKind::Syntax => 3,
        Ending::Error(_) => 2,
        _ if outcome.is_definition => 0,
        Ending::Value(text) => usize::from(text.contains("#<")),
        _ => usize::from(row.outcomes[0].output == row.outcomes[1].output),
    };
    let kinds: Vec<_> = row.outcomes.iter().filter_map(|it| Some(it.error()?.kind)).collect();
    let fails_in_two_ways = matches!(kinds[..], [ours, theirs] if ours != theirs);
    row.outcomes.iter().map(oddity).sum::<usize>() + usize::from(fails_in_two_ways)
}

/// The topics whose programs a beginner can follow.
const READABLE: [Topic; 8] = [
    Topic::Closures,
    Topic::Effects,
    Topic::Conditionals,
    Topic::Macros,
    Topic::Specials,
    Topic::Redefinition,
    Topic::Mistakes,
    Topic::Quirks,
];

/// The topic in which an axis is likeliest to show.
fn topic_of(axis: Axis) -> Topic {
    match axis {
        Axis::Namespace => Topic::Quirks,
        Axis::Scope | Axis::Binding | Axis::Funarg => Topic::Closures,
        Axis::Specials => Topic::Specials,
        Axis::Macros => Topic::Macros,
        Axis::Truth => Topic::Conditionals,
        Axis::Order | Axis::Set => Topic::Effects,
        Axis::Check | Axis::Unbound => Topic::Mistakes,
        Axis::Primitives => Topic::Redefinition,
    }
}
