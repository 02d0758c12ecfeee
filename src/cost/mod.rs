//! `cost`: the work that each binding strategy does for one program.

mod sweep;

use lisplab_runtime::Costs;

pub use self::sweep::Sweep;
use crate::session::{Form, Session};
use crate::{Diagnostic, Dialect, Error, Options, Program};

/// What one dialect's binding strategy did in one run of a program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cost {
    /// The dialect that ran, with `frames` in place of compiled code.
    pub dialect: Dialect,
    /// Searches for a name that some form binds locally, to read or to assign it.
    pub lookups: u64,
    /// Names or cells inspected by those searches.
    pub probes: u64,
    /// Bindings made.
    pub binds: u64,
    /// Values put aside to make way for a binding that comes into force.
    pub saves: u64,
    /// Values put back as a binding goes out of force.
    pub restores: u64,
    /// Changes from one environment to another, other than by extending it.
    pub switches: u64,
    /// The most bindings that one environment held, shadowed ones included.
    pub peak_bindings: u64,
    /// The first error of the run, if there was one. The forms after it are counted too.
    pub error: Option<Diagnostic>,
}

impl Cost {
    /// The probes, saves and restores together: the work in which strategies differ.
    pub fn work(&self) -> u64 {
        self.probes + self.saves + self.restores
    }
}

/// Runs a program in each dialect, and counts what its binding strategy does.
///
/// ```
/// use lisplab::{Dialect, Options, Program, cost};
///
/// let program = Program::from_text("far", "(let ((a 1)) (let ((b 2)) (let ((c 3)) a)))");
/// let costs = cost(&program, &Dialect::list("deep,shallow")?, &Options::default());
///
/// assert_eq!((costs[0].probes, costs[0].saves), (3, 0));
/// assert_eq!((costs[1].probes, costs[1].saves), (1, 3));
/// # Ok::<(), lisplab::Error>(())
/// ```
pub fn cost(program: &Program, dialects: &[Dialect], options: &Options) -> Vec<Cost> {
    let measure = |dialect| {
        let (session, forms) = prepare(program, dialect, options);
        measure(session, &forms)
    };
    dialects.iter().map(measure).collect()
}

/// As [`cost`], once for each value of a sweep. It fails if the program never mentions the name.
pub fn cost_sweep(
    program: &Program,
    dialects: &[Dialect],
    sweep: &Sweep,
    options: &Options,
) -> Result<Vec<Vec<Cost>>, Error> {
    let measure = |dialect, value| {
        let (mut session, mut forms) = prepare(program, dialect, options);
        sweep.impose(value, session.runtime(), &mut forms)?;
        Ok(measure(session, &forms))
    };
    let at = |&value| dialects.iter().map(|dialect| measure(dialect, value)).collect();
    sweep.values.iter().map(at).collect()
}

fn prepare(program: &Program, dialect: &Dialect, options: &Options) -> (Session, Vec<Form>) {
    let mut session = Session::new(&dialect.watchable(), program, options);
    let forms = session.read(program);
    (session, forms)
}

fn measure(mut session: Session, forms: &[Form]) -> Cost {
    session.runtime().costs = Costs::default();
    let mut error = None;
    for form in forms {
        let outcome = session.evaluate(form);
        error = error.or_else(|| outcome.error().cloned());
    }
    let Costs { lookups, probes, binds, saves, restores, switches, peak_bindings } =
        session.runtime().costs;
    let dialect = session.dialect;
    Cost { dialect, lookups, probes, binds, saves, restores, switches, peak_bindings, error }
}
