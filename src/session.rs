//! One run of one dialect, a form at a time.

use lisplab_machine::{Interpreter, TopLevel};
use lisplab_reader::{Source, SourceId};
use lisplab_runtime::{self as runtime, Name, Runtime, System, Value};

use crate::advice::Advisor;
use crate::{Diagnostic, Dialect, Ending, Options, Outcome, Place, Program};

/// A top-level form, as one session's reader sees it.
pub(crate) struct Form {
    /// Which of the program's sources it is in.
    pub source: usize,
    pub place: Place,
    pub top_level: TopLevel,
}

/// One dialect, with the definitions that it has been given so far.
///
/// To watch a form, make the session from [`Dialect::watchable`] and set [`Runtime::watching`].
/// Then [`Session::start`] the form, [`Interpreter::advance`] through its events, and hand the
/// result to [`Session::outcome`].
pub(crate) struct Session {
    pub dialect: Dialect,
    pub interpreter: Interpreter,
    pub advisor: Advisor,
    /// The status that the program has left with.
    pub exit_status: Option<i32>,
    /// The sources before this one belong to the dialect.
    pub first_source: SourceId,
}

impl Session {
    /// A session for `program`, whose output is captured.
    pub fn new(dialect: &Dialect, program: &Program, options: &Options) -> Session {
        Session::with_system(dialect, options.system(program), options)
    }

    /// A session that sees the world through `system`.
    pub fn with_system(dialect: &Dialect, system: System, options: &Options) -> Session {
        let mut interpreter = dialect.interpreter(system, options.stress_collector);
        let rt = interpreter.runtime_mut();
        rt.conventions.reading.fold_case |= options.fold_case;
        rt.set_limits(options.limits());
        let (advisor, first_source) =
            (Advisor::default(), rt.add_source(Source::new("", "").into()));
        Session { dialect: dialect.clone(), interpreter, advisor, exit_status: None, first_source }
    }

    pub fn runtime(&mut self) -> &mut Runtime {
        self.interpreter.runtime_mut()
    }

    /// Whether the program, and not the dialect's prelude, has defined the global `name`.
    pub fn has_defined(&self, name: Name) -> bool {
        let site = self.interpreter.runtime().globals.site(name);
        site.is_some_and(|site| !site.is_none() && site.source >= self.first_source)
    }

    /// Reads all the forms of a program, without running any.
    pub fn read(&mut self, program: &Program) -> Vec<Form> {
        let mut forms = Vec::new();
        for (index, source) in program.sources().iter().enumerate() {
            forms.extend(self.interpreter.read(source.clone()).into_iter().map(|top_level| Form {
                source: index,
                place: Place::new(source, top_level.span),
                top_level,
            }));
        }
        forms
    }

    /// Runs a form to its end.
    pub fn evaluate(&mut self, form: &Form) -> Outcome {
        self.start(form);
        let result = self.interpreter.finish();
        self.outcome(result)
    }

    /// Gets ready to run a form. If the program has left or its time is up, that ends at once.
    pub fn start(&mut self, form: &Form) {
        let leave = |status| runtime::Error::new(runtime::ErrorKind::Exit(status), "");
        let out_of_time = self.on_the_clock(|rt| rt.meter.check_clock()).err().map(|mut error| {
            error.message.insert_str(0, "not run: ");
            error
        });
        match self.exit_status.map(leave).or(out_of_time) {
            Some(error) => self.interpreter.start_expanded(Err(error), form.top_level.span),
            None => self.interpreter.start(&form.top_level),
        }
    }

    /// What the form that has just finished with `result` did.
    pub fn outcome(&mut self, result: runtime::Result<Value>) -> Outcome {
        let described = result.and_then(|value| {
            self.on_the_clock(|rt| {
                if !is_a_value(rt, value) {
                    return Ok(None);
                }
                Ok(Some((rt.write(value)?, rt.fingerprint(value)?)))
            })
        });
        let (ending, fingerprint) = match described {
            Ok(Some((text, fingerprint))) => (Ending::Value(text), Some(fingerprint)),
            Ok(None) => (Ending::NoValue, None),
            Err(error) => (self.cut_short(error), None),
        };
        let is_definition = self.interpreter.is_definition();
        let system = &mut self.runtime().system;
        let (output, error_output) = (system.take_output(), system.take_errors());
        Outcome { output, error_output, ending, is_definition, fingerprint }
    }

    /// How a form that gave no value ended.
    fn cut_short(&mut self, error: runtime::Error) -> Ending {
        match error.kind {
            _ if self.exit_status.is_some() => Ending::NotRun,
            runtime::ErrorKind::Exit(status) => Ending::Exit(*self.exit_status.insert(status)),
            _ => self.diagnose(error).map_or(Ending::NoValue, |error| Ending::Error(error.into())),
        }
    }

    /// Describes `error` with all the advice that fits it, unless it is only a request to leave.
    pub fn diagnose(&mut self, error: runtime::Error) -> Option<Diagnostic> {
        let mut error = error.at(self.runtime().top_level_form);
        self.advisor.advise(&self.interpreter, &self.dialect, &mut error);
        self.advisor.note_failure(self.interpreter.runtime());
        Diagnostic::new(self.interpreter.runtime(), &error)
    }

    /// Does work that the timeout must be able to stop.
    fn on_the_clock<T>(&mut self, work: impl FnOnce(&Runtime) -> T) -> T {
        let rt = self.runtime();
        rt.meter.set_running(true);
        let result = work(rt);
        rt.meter.set_running(false);
        result
    }
}

/// Neither an unspecified value nor `(values)` is one.
fn is_a_value(rt: &Runtime, value: Value) -> bool {
    let is_no_values = value.is(runtime::Kind::Values) && rt.heap.length(value) == 0;
    value != Value::UNSPECIFIED && !is_no_values
}
