//! One language over one engine: read a file, then evaluate its forms one at a time.

use std::sync::Arc;

use lisplab_reader::{Reader, Source};
use lisplab_runtime::{Error, ErrorKind, Event, Next, Result, Runtime, Span, Value};

use crate::{Code, Engine, Entry, Evaluator, Exit, Expanded, Form, Inspect, Language, Syntax};

/// A top-level form of a file, or the reason why it cannot be read.
#[derive(Clone)]
pub struct TopLevel {
    /// All its text.
    pub span: Span,
    /// The form.
    pub syntax: Result<Syntax>,
}

/// What a form that is being evaluated has to tell. Its values last until the run goes on.
#[derive(Debug)]
pub enum Progress {
    /// It did this, and is paused.
    Event(Event),
    /// It is over.
    Finished(Result<Value>),
}

/// A dialect, ready to run programs. It keeps its definitions through any error.
pub struct Interpreter {
    evaluator: Evaluator,
    language: Box<dyn Language>,
    /// How the current form goes on, once its events have been taken.
    state: Result<Exit>,
    span: Span,
    is_definition: bool,
}

impl Interpreter {
    /// Joins a runtime, whose globals are defined, to a language and an engine.
    pub fn new(rt: Runtime, language: Box<dyn Language>, engine: Box<dyn Engine>) -> Interpreter {
        let state = Ok(Exit::Finished(Value::UNSPECIFIED));
        let evaluator = Evaluator::new(rt, engine);
        Interpreter { evaluator, language, state, span: Span::NONE, is_definition: false }
    }

    /// The runtime.
    pub fn runtime(&self) -> &Runtime {
        &self.evaluator.rt
    }

    /// The runtime, to change.
    pub fn runtime_mut(&mut self) -> &mut Runtime {
        &mut self.evaluator.rt
    }

    /// The core forms made so far.
    pub fn code(&self) -> &Code {
        &self.evaluator.code
    }

    /// The runtime and the core forms, to change.
    pub fn code_mut(&mut self) -> (&mut Runtime, &mut Code) {
        (&mut self.evaluator.rt, &mut self.evaluator.code)
    }

    /// The names of the special forms and macros now in force.
    pub fn keywords(&self) -> Vec<String> {
        self.language.keywords(self.runtime())
    }

    /// The environment and its runtime, unless the engine keeps none that can be looked at.
    pub fn inspect(&mut self) -> Option<(&mut dyn Inspect, &mut Runtime)> {
        Some((self.evaluator.engine.inspect()?, &mut self.evaluator.rt))
    }

    /// Frees what the program can no longer reach. Call it only between two forms.
    pub fn collect(&mut self) {
        self.evaluator.collect();
    }

    /// Reads all of `source`, and lets the language see what it defines.
    pub fn read(&mut self, source: Arc<Source>) -> Vec<TopLevel> {
        let rt = &mut self.evaluator.rt;
        let id = rt.add_source(source.clone());
        let forms: Vec<TopLevel> = Reader::new(source.text(), id, rt.conventions.reading)
            .map(|datum| match datum {
                Ok(datum) => {
                    let span = datum.span;
                    let syntax = rt.import_code(&datum);
                    let syntax = syntax.and_then(|value| Syntax::from_datum(rt, value, span));
                    TopLevel { span, syntax: syntax.map_err(|error| error.at(span)) }
                }
                Err(error) => TopLevel { span: error.form, syntax: Err(error.into()) },
            })
            .collect();
        let readable: Vec<Syntax> =
            forms.iter().filter_map(|form| form.syntax.clone().ok()).collect();
        self.language.survey(rt, &readable);
        forms
    }

    /// Lowers a form without evaluating it. Macros that it defines take effect.
    pub fn expand(&mut self, form: &TopLevel) -> Result<Expanded> {
        let syntax = form.syntax.clone()?;
        self.evaluator.rt.top_level_form = form.span;
        let Runtime { meter, costs, .. } = &mut self.evaluator.rt;
        meter.start_form(costs.probes);
        meter.set_running(true);
        let expanded = self.language.expand(&mut self.evaluator, &syntax, Value::MISSING);
        self.evaluator.rt.meter.set_running(false);
        expanded.map_err(|error| error.at(form.span))
    }

    /// Evaluates a form to its end, dropping any events.
    pub fn evaluate(&mut self, form: &TopLevel) -> Result<Value> {
        self.start(form);
        self.finish()
    }

    /// Expands a form and gets ready to evaluate it, for [`Interpreter::advance`]. The form before
    /// it must have finished.
    pub fn start(&mut self, form: &TopLevel) {
        let expanded = self.expand(form);
        self.start_expanded(expanded, form.span);
    }

    /// As [`Interpreter::start`], for what [`Interpreter::expand`] gave.
    pub fn start_expanded(&mut self, expanded: Result<Expanded>, span: Span) {
        self.span = span;
        self.is_definition = expanded.as_ref().is_ok_and(|form| form.is_definition);
        let evaluator = &mut self.evaluator;
        evaluator.engine.clear(&mut evaluator.rt);
        let thunk = expanded.and_then(|form| evaluator.load(form.expr, Entry::TopLevel));
        self.state =
            thunk.and_then(|thunk| evaluator.control().call(thunk, &[])).map(Exit::Yielded);
    }

    /// Whether the form that was started last is a definition.
    pub fn is_definition(&self) -> bool {
        self.is_definition
    }

    /// Runs the current form to its end, dropping any events.
    pub fn finish(&mut self) -> Result<Value> {
        loop {
            if let Progress::Finished(result) = self.advance() {
                return result;
            }
        }
    }

    /// Runs the current form to its next event, if [`Runtime::watching`], or else to its end.
    pub fn advance(&mut self) -> Progress {
        loop {
            if let Some(mut event) = self.evaluator.rt.events.pop_front() {
                event.span = event.span.or(self.evaluator.engine.site(self.code())).or(self.span);
                return Progress::Event(event);
            }
            match std::mem::replace(&mut self.state, Ok(Exit::Finished(Value::UNSPECIFIED))) {
                Ok(Exit::Yielded(next)) => self.state = self.drive(next),
                Ok(Exit::Finished(value)) => return Progress::Finished(self.conclude(Ok(value))),
                Err(error) => return Progress::Finished(self.conclude(Err(error))),
            }
        }
    }

    fn drive(&mut self, next: Next) -> Result<Exit> {
        self.evaluator.rt.meter.set_running(true);
        let state = self.evaluator.drive(&mut *self.language, Ok(next), Value::NIL);
        self.evaluator.rt.meter.set_running(false);
        state
    }

    fn conclude(&mut self, result: Result<Value>) -> Result<Value> {
        let Evaluator { rt, engine, .. } = &mut self.evaluator;
        engine.clear(rt);
        engine.return_to_top_level(rt);
        rt.handlers = Value::NIL;
        result.map_err(|error| {
            if error.kind == ErrorKind::Limit {
                // What filled the memory must not count against the next form.
                self.collect();
            }
            self.advised(error.at(self.span))
        })
    }

    /// Lets the dialect say where it is itself the likely cause.
    fn advised(&self, mut error: Error) -> Error {
        let Evaluator { rt, code, engine, .. } = &self.evaluator;
        if error.kind == ErrorKind::NotAFunction {
            error.name = code.since(0).rev().find_map(|(_, expr)| match &expr.form {
                Form::Call(call) if expr.span == error.span => match code[call.operator].form {
                    Form::Variable(name) | Form::Global(name) => Some(name),
                    _ => None,
                },
                _ => None,
            });
        }
        self.language.advise(rt, &mut error);
        if error.dialect_help.is_empty() {
            engine.advise(rt, &mut error);
        }
        error
    }

    /// Evaluates `form` in the environment of the paused form, unwatched. That one can then go on.
    pub fn evaluate_here(&mut self, form: &TopLevel) -> Result<Value> {
        let height = self.evaluator.rt.held.len();
        if let Ok(Exit::Finished(value) | Exit::Yielded(Next::Return(value) | Next::Call(value))) =
            self.state
        {
            self.evaluator.rt.held.push(value);
        }
        let arguments = self.evaluator.rt.arguments.clone();
        self.evaluator.rt.held.extend_from_slice(&arguments);
        let (costs, events) = (self.evaluator.rt.costs, self.evaluator.rt.events.len());
        // The frame that a call leaves on the continuation keeps this place from the collector.
        let place = self.inspect().map(|(environment, _)| environment.here());
        let come_back = |this: &mut Self| {
            if let Some(((environment, rt), place)) = this.inspect().zip(place) {
                environment.come_back(rt, place);
            }
        };
        let result = self.expand(form).and_then(|expanded| {
            come_back(self);
            let thunk = self.evaluator.load(expanded.expr, Entry::Transparent)?;
            self.evaluator.call(&mut *self.language, thunk, &[])
        });
        come_back(self);
        let rt = &mut self.evaluator.rt;
        rt.held.truncate(height);
        rt.events.truncate(events);
        (rt.arguments, rt.costs) = (arguments, costs);
        result.map_err(|error| self.advised(error))
    }
}
