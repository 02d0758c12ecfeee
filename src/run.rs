//! `run`: one program in one dialect, up to its first error.

use lisplab_reader::{ReadError, Span};
use lisplab_runtime::{ErrorKind, Value};

use crate::session::Session;
use crate::{Dialect, Options, Outcome, Program};

/// Runs a program up to its first error. The outcome has all its output, and its last value.
///
/// ```
/// use lisplab::{Dialect, Options, Program};
///
/// let program = Program::from_text("answer", r#"(display "six sevens") (* 6 7)"#);
/// let outcome = lisplab::run(&program, &Dialect::default(), &Options::default());
/// assert_eq!((outcome.output.as_str(), outcome.value()), ("six sevens", Some("42")));
/// ```
pub fn run(program: &Program, dialect: &Dialect, options: &Options) -> Outcome {
    run_in(&mut Session::new(dialect, program, options), program, true)
}

/// As [`run`], in a session whose output may go straight out. Writing a value may be dear, so the
/// last one is dropped unless it is `wanted`.
pub(crate) fn run_in(session: &mut Session, program: &Program, wanted: bool) -> Outcome {
    let forms = session.read(program);
    let mut result = Ok(Value::UNSPECIFIED);
    if forms.is_empty() && session.runtime().conventions.reading.minimal {
        let source = program.sources().first().map(|it| session.runtime().add_source(it.clone()));
        let start = source.map_or(Span::NONE, |source| Span::new(source, 0..0));
        result = Err(ReadError::empty_input(start).into());
    }
    for form in forms {
        session.start(&form);
        result = session.interpreter.finish();
        if result.as_ref().is_err_and(|error| error.kind != ErrorKind::Abandon) {
            break;
        }
    }
    let flushed = session.runtime().system.flush();
    let result = match (result, flushed) {
        (Ok(value), Ok(())) => Ok(if wanted { value } else { Value::UNSPECIFIED }),
        (Err(error), _) if error.kind != ErrorKind::Exit(0) => Err(error),
        (_, Err(error)) | (Err(error), _) => Err(error),
    };
    session.outcome(result)
}
