//! Drives an engine: deals with its errors, and expands what it hands to `eval`.

use lisplab_library::control;
use lisplab_runtime::{Control, Error, ErrorKind, Next, Result, Runtime, Value, deeper};

use crate::{Code, Engine, Entry, Exit, ExprId, Language, Syntax};

/// How deep macros that call `eval` on uses of macros may nest.
const MAX_ASIDES: usize = 1000;

/// A runtime, its code and an engine: all of an interpreter but its [`Language`].
pub struct Evaluator {
    /// The runtime.
    pub rt: Runtime,
    /// The core forms made so far.
    pub code: Code,
    pub(crate) engine: Box<dyn Engine>,
    asides: usize,
}

impl Evaluator {
    pub(crate) fn new(rt: Runtime, engine: Box<dyn Engine>) -> Evaluator {
        Evaluator { rt, code: Code::default(), engine, asides: 0 }
    }

    /// Evaluates a top-level form while another is being expanded.
    pub fn evaluate(&mut self, language: &mut dyn Language, expr: ExprId) -> Result<Value> {
        let thunk = self.load(expr, Entry::TopLevel)?;
        self.call(language, thunk, &[])
    }

    /// Calls a procedure while a form is being expanded. Nobody watches it, and the collector may
    /// run: a value that is needed afterwards must be pinned.
    pub fn call(
        &mut self,
        language: &mut dyn Language,
        procedure: Value,
        arguments: &[Value],
    ) -> Result<Value> {
        let watching = std::mem::take(&mut self.rt.watching);
        let result = self.aside(|this| {
            let base = this.rt.extent;
            let mut next = this.control().call(procedure, arguments);
            loop {
                match this.drive(language, next, base)? {
                    Exit::Finished(value) => return Ok(value),
                    Exit::Yielded(resumption) => next = Ok(resumption),
                }
            }
        });
        self.rt.watching = watching;
        result
    }

    /// Frees what the program can no longer reach.
    pub fn collect(&mut self) {
        self.rt.collect(&[&*self.engine]);
    }

    pub(crate) fn load(&mut self, expr: ExprId, entry: Entry) -> Result<Value> {
        let thunk = self.code.add_thunk(&mut self.rt, expr, entry);
        self.engine.load(&mut self.rt, &self.code, thunk)
    }

    pub(crate) fn control(&mut self) -> Control<'_> {
        Control { rt: &mut self.rt, host: &mut *self.engine }
    }

    /// Does `work` with an empty continuation and no handlers, then puts them back.
    fn aside<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.asides == MAX_ASIDES {
            let message = "macros and `eval` have called each other 1,000 levels deep";
            return Err(Error::new(ErrorKind::Limit, message));
        }
        // The frame brings the environment back too.
        self.control().then(|_, value, _| Ok(Next::Return(value)), []);
        let continuation = self.engine.capture(&mut self.rt);
        let environment = self.engine.environment(&mut self.rt);
        let handlers = std::mem::replace(&mut self.rt.handlers, Value::NIL);
        let height = self.rt.held.len();
        self.rt.held.extend([continuation, environment, handlers, self.rt.extent]);
        self.engine.clear(&mut self.rt);
        self.asides += 1;
        let result = deeper(|| work(self));
        self.asides -= 1;
        self.rt.held.truncate(height);
        self.rt.handlers = handlers;
        self.engine.reinstate(&mut self.rt, continuation);
        self.engine.enter(&mut self.rt, environment);
        result
    }

    /// Runs until there is a result, an error that nothing catches, or an event to take. An error
    /// is only given once the program has been unwound to the extent `base`.
    pub(crate) fn drive(
        &mut self,
        language: &mut dyn Language,
        mut next: Result<Next>,
        base: Value,
    ) -> Result<Exit> {
        loop {
            next = match next {
                Ok(Next::Evaluate { form, environment }) => self.eval(language, form, environment),
                Ok(next) => match self.engine.run(&mut self.rt, &self.code, next) {
                    Ok(Exit::Yielded(next @ Next::Evaluate { .. })) => Ok(next),
                    Ok(exit) => return Ok(exit),
                    Err(error) => Err(error),
                },
                Err(mut error) => {
                    if error.calls.is_empty() {
                        error.calls = self.engine.pending_calls(&self.rt, &self.code);
                    }
                    self.rt.raised = self.rt.watching.then(|| error.clone());
                    Ok(control::fail(&mut self.control(), error, base)?)
                }
            };
        }
    }

    fn eval(
        &mut self,
        language: &mut dyn Language,
        form: Value,
        environment: Value,
    ) -> Result<Next> {
        let site = self.engine.site(&self.code);
        self.rt.meter.step().map_err(|error| error.at(site))?;
        if let Some(file) = control::take_loaded_file(&mut self.rt) {
            let file = Syntax::from_datum(&mut self.rt, file, site)?;
            language.survey(&mut self.rt, file.as_list().unwrap_or_default());
        }
        self.rt.pin(environment);
        let form = Syntax::from_datum(&mut self.rt, form, site)?;
        self.rt.top_level_form = form.span.or(self.rt.top_level_form);
        let expanded = language.expand(self, &form, environment).map_err(|error| error.at(site))?;
        let thunk = self.load(expanded.expr, Entry::TopLevel)?;
        self.control().call(thunk, &[])
    }
}
