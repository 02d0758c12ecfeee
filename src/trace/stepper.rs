//! A run that goes on only when it is told to.

use lisplab_machine::Progress;
use lisplab_reader::Source;
use lisplab_runtime::{Event, EventKind, Origin};

use crate::watch::{Moment, Slot, Watch};
use crate::{Diagnostic, Dialect, Options, Outcome, Place, Program};

/// How many characters of a value are shown.
const ROOM: usize = 200;

pub(crate) struct Stepper {
    pub watch: Watch,
    /// The functions whose calls end a [`Pace::Continue`].
    breakpoints: Vec<String>,
    /// The form that is running or is next, and which of the two.
    form: usize,
    is_running: bool,
    /// How many calls were pending at the latest stop, not counting one that it made.
    depth: usize,
}

/// How far to go.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Pace {
    /// To the next event.
    Step,
    /// To the next event outside any call that the current function makes, or the call's return.
    Next,
    /// To the return of the current function.
    Finish,
    /// To a breakpoint, or the end of the form.
    Continue,
}

/// Where the run has stopped.
pub(crate) enum Stop {
    Event(Moment),
    /// This top-level form is over.
    Form(Place, Box<Outcome>),
    /// The program is.
    End,
}

impl Stepper {
    pub fn new(
        program: &Program,
        dialect: &Dialect,
        only: &[String],
        options: &Options,
    ) -> Stepper {
        let watch = Watch::new(dialect, program, options);
        Stepper { watch, breakpoints: only.to_vec(), form: 0, is_running: false, depth: 0 }
    }

    pub fn go(&mut self, pace: Pace) -> Stop {
        if !self.is_running {
            if self.form == self.watch.forms.len() || self.watch.session.exit_status.is_some() {
                return Stop::End;
            }
            self.watch.start(self.form);
            (self.is_running, self.depth) = (true, 0);
        }
        let (depth, called) = (self.depth, self.watch.depth);
        let is_blind = match pace {
            Pace::Continue => self.breakpoints.is_empty(),
            _ => pace == Pace::Finish && called == 0,
        };
        let result = loop {
            let progress = match is_blind {
                true => Progress::Finished(self.watch.hurry()),
                false => self.watch.advance(),
            };
            let event = match progress {
                Progress::Event(event) => event,
                Progress::Finished(result) => break result,
            };
            let is_call = matches!(event.kind, EventKind::Call { tail: false, .. });
            self.depth = self.watch.depth - usize::from(is_call);
            let is_there = match pace {
                Pace::Step => true,
                Pace::Next => self.depth <= depth,
                Pace::Finish => self.watch.depth < called,
                Pace::Continue => self.is_breakpoint(&event),
            };
            if is_there && is_telling(&event) {
                return Stop::Event(self.watch.moment(&event, ROOM));
            }
        };
        self.is_running = false;
        self.form += 1;
        let outcome = self.watch.session.outcome(result);
        Stop::Form(self.watch.forms[self.form - 1].place.clone(), Box::new(outcome))
    }

    /// Gives up the breakpoints.
    pub fn run_free(&mut self) {
        self.breakpoints.clear();
    }

    fn is_breakpoint(&self, event: &Event) -> bool {
        let (EventKind::Call { function, .. } | EventKind::Primitive { function, .. }) = event.kind
        else {
            return false;
        };
        self.breakpoints.contains(&self.watch.function_name(function, event.span))
    }

    /// What the program has printed since the last time.
    pub fn output(&mut self) -> String {
        self.watch.session.runtime().system.take_output()
    }

    /// The program's bindings that are spelt `name`: the local ones in force, or else the globals.
    pub fn variables(&mut self, name: &str) -> Vec<Slot> {
        let is_it = |slot: &Slot| slot.variable.name == name || slot.variable.label == name;
        let locals: Vec<Slot> = self.watch.visible(ROOM).into_iter().filter(is_it).collect();
        match locals.is_empty() {
            true => self.watch.globals(ROOM).into_iter().filter(is_it).collect(),
            false => locals,
        }
    }

    /// Evaluates each form of `text` where the run is paused.
    pub fn evaluate(&mut self, text: &str) -> Vec<Result<String, Option<Box<Diagnostic>>>> {
        let session = &mut self.watch.session;
        let forms = session.interpreter.read(Source::new("<expression>", text).into());
        let evaluate = |form| match session.interpreter.evaluate_here(form) {
            Ok(value) => Ok(session.runtime().show_within(value, 10 * ROOM)),
            Err(error) => Err(session.diagnose(error.at(form.span)).map(Box::new)),
        };
        forms.iter().map(evaluate).collect()
    }
}

/// Finding `+` where it has always been is not worth a stop, and output is shown as it comes.
fn is_telling(event: &Event) -> bool {
    !matches!(event.kind, EventKind::Lookup { origin: Origin::BuiltIn, .. } | EventKind::Output(_))
}
