//! `trace`: the calls of one run, with their arguments and results.

mod stepper;

use lisplab_machine::Progress;
use lisplab_runtime::{Event, EventKind, Origin};

pub(crate) use self::stepper::{Pace, Stepper, Stop};
use crate::watch::{Action, Drawing, Watch};
use crate::{Dialect, Ending, Options, Outcome, Place, Program};

/// How many characters of a value are kept.
const ROOM: usize = 60;
/// How many characters are kept of what is printed between two other entries.
const PRINTED: usize = 400;
/// How many boxes of a structure are drawn.
const BOXES: usize = 8;
/// How many events may go by for each entry that the limit allows.
const EVENTS_PER_ENTRY: u64 = 20_000;

/// What a trace shows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tracing {
    /// The functions to show, which may be built-ins. If empty, all those of the program.
    pub only: Vec<String>,
    /// The most entries to keep. After them the program runs on unwatched.
    pub limit: Option<usize>,
    /// Whether to show bindings and assignments too, and draw the environment as it changes.
    pub environments: bool,
}

impl Default for Tracing {
    fn default() -> Tracing {
        Tracing { only: Vec::new(), limit: Some(500), environments: false }
    }
}

/// What a run did.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trace {
    /// The dialect that was watched.
    pub dialect: Dialect,
    /// Each top-level form.
    pub forms: Vec<TracedForm>,
}

/// What one top-level form did.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TracedForm {
    /// The form.
    pub form: Place,
    /// What happened, in order.
    pub entries: Vec<TraceEntry>,
    /// Whether the trace reached its limit in this form.
    pub is_cut: bool,
    /// How it ended.
    pub ending: Ending,
    pub(crate) is_definition: bool,
}

/// One line of a trace.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TraceEntry {
    /// How many of the calls that are shown are pending around it.
    pub level: usize,
    /// What happened.
    pub kind: TraceKind,
    /// The call with its arguments, the value, the text, or the variables with their values.
    pub text: String,
    /// The text that did it.
    pub place: Option<Place>,
    pub(crate) environment: Option<Drawing>,
}

/// The sorts of [`TraceEntry`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TraceKind {
    /// A function was called.
    Call,
    /// A function was called in place of the one before it, and will return for both.
    TailCall,
    /// A call returned.
    Return,
    /// A call was left without a result, by an escape or an error that was caught.
    Escape,
    /// A form other than a call bound variables.
    Bind,
    /// A variable was assigned.
    Assign,
    /// The program printed something.
    Output,
}

/// Runs a program and notes its calls, carrying on after errors.
///
/// ```
/// use lisplab::{Dialect, Options, Program, Tracing, trace};
///
/// let program = Program::from_text("twice", "(define (twice n) (* 2 n)) (twice (+ 1 2))");
/// let trace = trace(&program, &Dialect::default(), &Tracing::default(), &Options::default());
///
/// let texts: Vec<&str> = trace.forms[1].entries.iter().map(|entry| &*entry.text).collect();
/// assert_eq!(texts, ["(twice 3)", "6"]);
/// ```
pub fn trace(program: &Program, dialect: &Dialect, tracing: &Tracing, options: &Options) -> Trace {
    let room = tracing.limit.unwrap_or(usize::MAX);
    let mut tracer = Tracer {
        watch: Watch::new(dialect, program, options),
        tracing,
        room,
        last_step: (room as u64).max(500).saturating_mul(EVENTS_PER_ENTRY),
        is_cut: false,
        entries: Vec::new(),
        open: Vec::new(),
        bound: Vec::new(),
        is_entering: false,
    };
    let forms = (0..tracer.watch.forms.len()).map(|index| tracer.form(index)).collect();
    Trace { dialect: dialect.watchable(), forms }
}

struct Tracer<'a> {
    watch: Watch,
    tracing: &'a Tracing,
    /// How many more entries may be made, and up to which event.
    room: usize,
    last_step: u64,
    is_cut: bool,
    entries: Vec<TraceEntry>,
    /// The depths of the calls that are shown and pending.
    open: Vec<usize>,
    /// What the current binding form has bound so far.
    bound: Vec<String>,
    /// Whether the events are those of a call binding its parameters.
    is_entering: bool,
}

impl Tracer<'_> {
    fn form(&mut self, index: usize) -> TracedForm {
        let was_cut = self.is_cut;
        self.open.clear();
        let outcome = if was_cut { self.watch.skip(index) } else { self.follow(index) };
        // What was printed while nobody watched.
        if !outcome.output.is_empty() {
            self.open.clear();
            self.print(&outcome.output, None);
        }
        TracedForm {
            form: self.watch.forms[index].place.clone(),
            entries: std::mem::take(&mut self.entries),
            is_cut: self.is_cut && !was_cut,
            ending: outcome.ending,
            is_definition: outcome.is_definition,
        }
    }

    fn follow(&mut self, index: usize) -> Outcome {
        self.watch.start(index);
        let result = loop {
            match self.watch.advance() {
                Progress::Event(event) => self.note(&event),
                Progress::Finished(result) => break result,
            }
            self.is_cut |= self.watch.step > self.last_step;
            if self.is_cut {
                break self.watch.hurry();
            }
        };
        if result.is_ok() && !self.is_cut {
            self.close_from(0);
        }
        self.watch.session.outcome(result)
    }

    fn note(&mut self, event: &Event) {
        let is_last_of_its_step = self.watch.runtime().events.is_empty();
        let shows_variables = self.tracing.environments
            && (self.tracing.only.is_empty() || self.open.last() == Some(&self.watch.depth));
        match event.kind {
            EventKind::Call { function, tail, depth, .. } => {
                self.is_entering = true;
                self.close_from(depth + usize::from(tail));
                if self.is_wanted(&self.watch.function_name(function, event.span)) {
                    let is_tail = self.open.pop_if(|open| *open == depth).is_some();
                    let call = self.watch.moment(event, ROOM).call().unwrap_or_default();
                    self.add(
                        if is_tail { TraceKind::TailCall } else { TraceKind::Call },
                        call,
                        event,
                    );
                    self.open.push(depth);
                }
            }
            EventKind::Return { value, depth } => {
                self.close_from(depth + 1);
                if self.open.pop_if(|open| *open == depth).is_some() {
                    self.add(
                        TraceKind::Return,
                        self.watch.runtime().show_within(value, ROOM),
                        event,
                    );
                }
            }
            EventKind::Primitive { function, .. }
                if !self.tracing.only.is_empty()
                    && self.is_wanted(&self.watch.function_name(function, event.span)) =>
            {
                self.primitive(event);
            }
            EventKind::Bind { origin: Origin::Global(_), .. } => {}
            EventKind::Bind { origin, .. }
                if shows_variables
                    && (!self.is_entering || matches!(origin, Origin::Special(_))) =>
            {
                let variable = self.variable(event);
                self.bound.push(variable);
                let next = self.watch.runtime().events.front();
                if !next.is_some_and(|next| matches!(next.kind, EventKind::Bind { .. })) {
                    let variables = std::mem::take(&mut self.bound).join(", ");
                    self.add(TraceKind::Bind, variables, event);
                }
            }
            EventKind::Assign { .. } if shows_variables => {
                let variable = self.variable(event);
                self.add(TraceKind::Assign, variable, event);
            }
            EventKind::Output(_) => {
                let text = self.watch.session.runtime().system.take_output();
                if !text.is_empty() {
                    self.print(&text, self.watch.place(event.span));
                }
            }
            _ => {}
        }
        self.is_entering &= !is_last_of_its_step;
    }

    fn is_wanted(&self, function: &str) -> bool {
        self.tracing.only.is_empty() || self.tracing.only.iter().any(|name| name == function)
    }

    fn primitive(&mut self, event: &Event) {
        let moment = self.watch.moment(event, ROOM);
        self.add(TraceKind::Call, moment.call().unwrap_or_default(), event);
        if let Action::Primitive { result: Some(result), .. } = moment.action {
            self.add(TraceKind::Return, result, event);
        }
    }

    fn variable(&mut self, event: &Event) -> String {
        let moment = self.watch.moment(event, ROOM);
        moment.variable().map(ToString::to_string).unwrap_or_default()
    }

    /// Ends the calls at `depth` and deeper, which control has left without a return.
    fn close_from(&mut self, depth: usize) {
        let count = self.open.partition_point(|&open| open < depth);
        if count < self.open.len() {
            self.open.truncate(count);
            self.push(TraceKind::Escape, String::new(), None, None);
        }
    }

    fn add(&mut self, kind: TraceKind, text: String, event: &Event) {
        let is_drawn = self.tracing.environments && kind != TraceKind::Return;
        let environment = is_drawn.then(|| self.watch.drawing(BOXES, ROOM / 2));
        self.push(kind, text, self.watch.place(event.span), environment);
    }

    fn push(
        &mut self,
        kind: TraceKind,
        text: String,
        place: Option<Place>,
        environment: Option<Drawing>,
    ) {
        self.is_cut |= self.room == 0;
        if !self.is_cut {
            self.room -= 1;
            // The entries count against the memory of the run, so that even no limit is safe.
            let drawn = environment.as_ref().map_or(0, Drawing::size);
            self.watch
                .session
                .runtime()
                .charge_for_good(4 * (size_of::<TraceEntry>() + text.len() + drawn));
            self.entries.push(TraceEntry {
                level: self.open.len(),
                kind,
                text,
                place,
                environment,
            });
        }
    }

    /// Adds to the latest entry if that is output too.
    fn print(&mut self, text: &str, place: Option<Place>) {
        if self.entries.last().is_none_or(|last| last.kind != TraceKind::Output) {
            let (level, kind, text) = (self.open.len(), TraceKind::Output, String::new());
            self.entries.push(TraceEntry { level, kind, text, place, environment: None });
        }
        let Some(TraceEntry { text: kept, .. }) = self.entries.last_mut() else { return };
        if kept.len() <= PRINTED {
            let end = text.ceil_char_boundary(PRINTED + 1 - kept.len());
            kept.push_str(&text[..end]);
            kept.extend((kept.len() > PRINTED).then_some('…'));
        }
    }
}
