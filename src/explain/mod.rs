//! `explain`: where two runs part, and which settings are responsible.
//!
//! ```text
//! compare      finds a form whose results differ: the symptom
//! experiment   changes settings until the result changes sides: the axes
//! lockstep     watches two runs that differ in those axes alone, and follows the wrong value back
//! order        or else tries each call in the other order, since such runs never keep in step
//! account      puts what was found into words
//! ```

mod account;
mod experiment;
mod lockstep;
mod order;
mod provenance;
mod rules;
mod runner;

use self::experiment::Subject;
use crate::{Axis, Diagnostic, Dialect, Options, Outcome, Place, Program, Row, compare};

/// How many differences may turn out to be accidents before the search for a real one ends.
const ATTEMPTS: usize = 20;

/// Whether two dialects run a program alike, and if not why.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// The two dialects.
    pub dialects: [Dialect; 2],
    /// The cause of the first difference, if there is one.
    pub divergence: Option<Divergence>,
    /// How many top-level forms the program has.
    pub forms: usize,
    /// How many of them have results that differ.
    pub differing_forms: usize,
    /// The first text that neither can read, which may be all that they agree on.
    pub(crate) misreading: Option<Diagnostic>,
}

/// The cause of one difference between two runs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Divergence {
    /// The settings that are responsible. With none, the two languages' own forms and names are.
    pub axes: Vec<Axis>,
    /// Where the runs part.
    pub place: Place,
    /// The variable concerned, if any.
    pub name: Option<String>,
    /// What happens there, in a few words.
    pub summary: String,
    /// The rule that each dialect follows, in one sentence.
    pub rule: String,
    /// What the experiments showed, in a sentence or two.
    pub evidence: String,
    /// What each dialect does there.
    pub sides: [Side; 2],
    /// The form whose results differ because of it, perhaps much later.
    pub symptom: Row,
    /// The index of the row that was running when they parted, or failing that the symptom's.
    pub(crate) row: usize,
}

/// What one dialect does where two runs part.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Side {
    /// The value that it has there, in its written form.
    pub value: Option<String>,
    /// The binding or definition that it reaches.
    pub bound_at: Option<Place>,
    /// What it does, in words that follow the dialect's name.
    pub account: String,
    /// A place to point at, with a few words to follow the dialect's name.
    pub(crate) mark: Option<(Place, String)>,
    /// The number of the event among those of its top-level form, if it is known.
    pub(crate) step: Option<u64>,
}

/// Finds the cause of the first difference between two dialects' runs of a program.
///
/// A difference that comes only from the clock, or from what a `binding` costs, is no divergence.
///
/// ```
/// use lisplab::{Axis, Options, Program, explain};
///
/// let text = "(define x 1)\n(define (show) x)\n(define y (let ((x 2)) (show)))\n(* y 10)";
/// let dialects = ["lisp1".parse()?, "dynamic:order=right".parse()?];
/// let explanation = explain(&Program::from_text("scope", text), &dialects, &Options::default());
///
/// let divergence = explanation.divergence.unwrap();
/// assert_eq!(divergence.axes, [Axis::Scope]);
/// assert_eq!((divergence.place.line(), divergence.place.text()), (2, "x"));
/// assert_eq!(divergence.sides[1].value.as_deref(), Some("2"));
/// # Ok::<(), lisplab::Error>(())
/// ```
pub fn explain(program: &Program, dialects: &[Dialect; 2], options: &Options) -> Explanation {
    let comparison = compare(program, dialects, options);
    let rows = &comparison.rows;
    let mut differences = (0..rows.len()).filter(|&index| !rows[index].agrees()).take(ATTEMPTS);
    Explanation {
        dialects: dialects.clone(),
        divergence: differences
            .find_map(|last| explain_last(program, dialects, &rows[..=last], options)),
        forms: rows.len(),
        differing_forms: rows.iter().filter(|row| !row.agrees()).count(),
        misreading: rows.iter().find_map(Row::misreading).cloned(),
    }
}

/// As [`explain`], for the top-level form at `form`, which a [`Row`] gives. There is no divergence
/// if the two dialects agree on that form.
pub fn explain_form(
    program: &Program,
    dialects: &[Dialect; 2],
    form: &Place,
    options: &Options,
) -> Option<Divergence> {
    let rows = compare(program, dialects, options).rows;
    let last = rows.iter().position(|row| row.form.starts_with(form))?;
    explain_last(program, dialects, &rows[..=last], options)
}

/// Explains the last of `rows`, which are the start of a comparison of these two dialects.
pub(crate) fn explain_last(
    program: &Program,
    dialects: &[Dialect; 2],
    rows: &[Row],
    options: &Options,
) -> Option<Divergence> {
    let symptom = rows.last().filter(|row| !row.agrees())?;
    if mean_the_same(&dialects[0], &dialects[1]) {
        return None;
    }
    let subject = Subject { program, dialects, rows, symptom, options };
    if subject.is_an_accident() {
        return None;
    }
    let blame = subject.blame();
    let (finding, row) = match order::isolate(&subject, &blame.twins) {
        Ok(finding) => (finding, None),
        Err(twins) => {
            let cause = lockstep::cause(&subject, &twins);
            (account::of(cause.as_deref(), &subject, &twins), cause.map(|parting| parting.row))
        }
    };
    Some(Divergence {
        rule: rules::rule(&finding, &blame.axes, dialects),
        evidence: blame.evidence,
        axes: blame.axes,
        place: finding.place,
        name: finding.name,
        summary: finding.summary,
        sides: finding.sides,
        symptom: symptom.clone(),
        row: row.unwrap_or(rows.len() - 1),
    })
}

/// The axes that could make two dialects answer differently.
fn suspects(a: &Dialect, b: &Dialect) -> Vec<Axis> {
    a.differences(b).into_iter().filter(|&axis| axis != Axis::Binding).collect()
}

fn mean_the_same(a: &Dialect, b: &Dialect) -> bool {
    a.shares_surface_with(b) && suspects(a, b).is_empty()
}

/// Whether two outcomes agree, and not by the accident of two different errors of one kind.
fn are_alike(a: &Outcome, b: &Outcome) -> bool {
    let places = [a, b].map(|outcome| {
        let error = outcome.error().filter(|error| error.kind != crate::ErrorKind::Limit);
        error.and_then(|error| error.place.as_ref())
    });
    a.agrees_with(b) && places[0] == places[1]
}
