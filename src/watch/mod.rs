//! A run that is taken one event at a time, and what it shows as plain data.
//!
//! Watching is pulled: the run stays paused until it is asked for its next event. So two runs go in
//! step with no threads, and nothing is kept that the watcher does not keep.

mod drawing;
mod moment;
mod names;

use lisplab_machine::{Progress, Syntax};
use lisplab_runtime::{self as runtime, EventKind, Runtime, Span, Value};

pub(crate) use self::drawing::{Drawing, Slot, Structure};
pub(crate) use self::moment::{Action, Binding, Moment, Variable};
pub(crate) use self::names::Names;
use crate::session::{Form, Session};
use crate::{Dialect, Options, Outcome, Place, Program};

/// One dialect's run of a program, under observation.
///
/// [`Watch::start`] each form in turn, [`Watch::advance`] through its events, and hand its result to
/// [`Session::outcome`]. The values in an event last until the run goes on: [`Watch::moment`] and
/// [`Watch::drawing`] make data that lasts.
pub(crate) struct Watch {
    pub session: Session,
    pub forms: Vec<Form>,
    /// How many events there have been, over all forms.
    pub step: u64,
    /// How many of them were in the current form.
    pub step_in_form: u64,
    /// How many calls were pending after the latest event.
    pub depth: usize,
    names: Names,
}

impl Watch {
    pub fn new(dialect: &Dialect, program: &Program, options: &Options) -> Watch {
        let mut session = Session::new(&dialect.watchable(), program, options);
        let forms = session.read(program);
        Watch { session, forms, step: 0, step_in_form: 0, depth: 0, names: Names::default() }
    }

    pub fn runtime(&self) -> &Runtime {
        self.session.interpreter.runtime()
    }

    /// Gets ready to run the form at `index`. The one before it must have finished.
    pub fn start(&mut self, index: usize) {
        (self.step_in_form, self.depth) = (0, 0);
        self.session.runtime().globals.forget_binders();
        self.session.runtime().watching = true;
        self.session.start(&self.forms[index]);
    }

    /// Runs the current form to its next event, or its end.
    pub fn advance(&mut self) -> Progress {
        let progress = self.session.interpreter.advance();
        if let Progress::Event(event) = &progress {
            self.step += 1;
            self.step_in_form += 1;
            match event.kind {
                EventKind::Call { depth, .. } => self.depth = depth,
                EventKind::Return { depth, .. } => self.depth = depth - 1,
                _ => {}
            }
        }
        progress
    }

    /// Runs the rest of the current form at full speed, with no events.
    pub fn hurry(&mut self) -> runtime::Result<Value> {
        self.session.runtime().watching = false;
        self.session.interpreter.finish()
    }

    /// Runs the whole form at `index` at full speed.
    pub fn skip(&mut self, index: usize) -> Outcome {
        self.session.runtime().watching = false;
        self.session.evaluate(&self.forms[index])
    }

    /// Where `span` is, unless that is nowhere or in the dialect's own prelude.
    pub fn place(&self, span: Span) -> Option<Place> {
        Place::of(self.runtime(), span).filter(|_| span.source >= self.session.first_source)
    }

    /// `span`, with a source number that is the same in every dialect's run of the program.
    pub fn common(&self, mut span: Span) -> Span {
        if !span.is_none() {
            span.source.0 = span.source.0.wrapping_sub(self.session.first_source.0);
        }
        span
    }

    /// The lists of the program's text that have `span` inside them, outermost first.
    pub fn lists_around(&self, span: Span) -> Vec<&Syntax> {
        let holds = |syntax: &&Syntax| syntax.span.contains(span) && syntax.span != span;
        let forms = self.forms.iter().filter_map(|form| form.top_level.syntax.as_ref().ok());
        let outermost = forms.into_iter().find(holds);
        std::iter::successors(outermost, |list| list.split_tail().0.iter().find(holds)).collect()
    }

    /// The name at the head of `list`, if there is one.
    pub fn head_of(&self, list: &Syntax) -> Option<&str> {
        Some(self.runtime().symbols.text(list.split_tail().0.first()?.as_symbol()?))
    }
}
