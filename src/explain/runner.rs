//! One of two runs that go in step, paused at its latest event.

use lisplab_machine::Progress;
use lisplab_runtime::{self as runtime, Event, EventKind, Glimpse, Origin, Span, Value};

use crate::watch::{Moment, Watch};
use crate::{Ending, Outcome, Place};

/// The most characters of a value that an explanation keeps.
pub(super) const ROOM: usize = 1000;

pub(super) struct Runner {
    pub watch: Watch,
    pub head: Head,
    /// What the built-in that is the head has printed.
    pub printed: String,
    /// The error that was caught on the way to the head.
    pub caught: Option<runtime::Error>,
    /// The index of the next form.
    upcoming: usize,
}

/// Where a run is paused.
pub(super) enum Head {
    Event(Event),
    /// The form is over, with this value if it has one.
    End(Option<Value>, Box<Outcome>),
}

/// A head, as data that lasts.
#[derive(Clone)]
pub(super) enum Sight {
    Moment {
        moment: Box<Moment>,
        printed: String,
        /// The value that the event is about, if it has one.
        glimpse: Option<Glimpse>,
        /// Whether this dialect takes that value for true.
        truth: bool,
        /// Whether the text that did it, and the binding that it reached, are in a macro's template.
        in_template: [bool; 2],
    },
    End(Box<Outcome>),
}

/// What two events must share to be the same event of the program.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Key {
    Bind(Span),
    Test(Span),
    Lookup(Span),
    Return,
    Assign(Span),
    Apply(Span),
    End,
}

impl Runner {
    pub fn new(watch: Watch) -> Runner {
        Runner { watch, head: not_run(), printed: String::new(), caught: None, upcoming: 0 }
    }

    /// Starts on the form at `place`, if this dialect's reader sees one there.
    pub fn start(&mut self, place: &Place) {
        self.head = not_run();
        if self.watch.forms.get(self.upcoming).is_some_and(|form| form.place.starts_with(place)) {
            self.watch.start(self.upcoming);
            self.upcoming += 1;
            self.fetch();
        }
    }

    /// Moves on to the next event, unless the form is over.
    pub fn advance(&mut self) {
        if !self.is_over() {
            self.fetch();
        }
    }

    /// Runs the rest of the form unwatched.
    pub fn hurry(&mut self) {
        if !self.is_over() {
            let result = self.watch.hurry();
            self.end(result);
        }
    }

    fn fetch(&mut self) {
        self.printed.clear();
        loop {
            match self.watch.advance() {
                Progress::Finished(result) => return self.end(result),
                Progress::Event(event) => match &event.kind {
                    EventKind::Output(text) => self.printed.push_str(text),
                    // What an expansion means shows when it runs.
                    EventKind::Expand { .. } => {}
                    EventKind::Primitive { function, .. } if self.is_plumbing(*function) => {}
                    _ => {
                        self.caught = self.watch.session.runtime().raised.take();
                        return self.head = Head::Event(event);
                    }
                },
            }
        }
    }

    /// Whether `function` is one that only the expansions of built-in forms call.
    fn is_plumbing(&self, function: Value) -> bool {
        let primitive = self.watch.runtime().as_primitive(function);
        primitive.is_some_and(|primitive| {
            matches!(primitive.name, "%bind-globals" | "%one-value" | "%use")
        })
    }

    fn end(&mut self, result: runtime::Result<Value>) {
        (self.caught, self.watch.session.runtime().raised) = (None, None);
        let value = result.as_ref().ok().copied();
        self.head = Head::End(value, Box::new(self.watch.session.outcome(result)));
    }

    pub fn is_over(&self) -> bool {
        matches!(self.head, Head::End(..))
    }

    /// Whether the form has ended without a result.
    pub fn has_failed(&self) -> bool {
        matches!(self.head, Head::End(None, _))
    }

    /// The value that the head hands back, if it is a return or the end of the form.
    pub fn returned(&self) -> Option<Value> {
        match self.head {
            Head::Event(Event { kind: EventKind::Return { value, .. }, .. }) => Some(value),
            Head::Event(_) => None,
            Head::End(value, _) => value,
        }
    }

    pub fn kind(&self) -> Option<&EventKind> {
        match &self.head {
            Head::Event(event) => Some(&event.kind),
            Head::End(..) => None,
        }
    }

    /// The text of the head, numbered as in any other run. That of a failure is the culprit's.
    pub fn span(&self) -> Span {
        match &self.head {
            Head::Event(event) => self.watch.common(event.span),
            Head::End(_, outcome) => {
                let place = outcome.error().and_then(|error| error.place.as_ref());
                let form = self
                    .watch
                    .forms
                    .iter()
                    .find(|it| place.is_some_and(|p| p.is_beside(&it.place)));
                let span = form.zip(place).map(|(form, place)| {
                    Span::new(form.top_level.span.source, place.range.clone())
                });
                self.watch.common(span.unwrap_or_default())
            }
        }
    }

    pub fn key(&self) -> Key {
        let Head::Event(event) = &self.head else { return Key::End };
        let span = self.watch.common(event.span);
        match event.kind {
            EventKind::Bind { .. } => Key::Bind(span),
            EventKind::Test { .. } => Key::Test(span),
            EventKind::Lookup { .. } => Key::Lookup(span),
            EventKind::Return { .. } => Key::Return,
            EventKind::Assign { .. } => Key::Assign(span),
            _ => Key::Apply(span),
        }
    }

    /// How many calls were pending just before the head.
    pub fn depth(&self) -> usize {
        match self.kind() {
            Some(&EventKind::Call { depth, tail, .. }) => depth - usize::from(!tail),
            Some(&EventKind::Return { depth, .. }) => depth,
            Some(_) => self.watch.depth,
            None => 0,
        }
    }

    pub fn glimpse(&self, value: Value) -> Glimpse {
        self.watch.runtime().glimpse(value)
    }

    /// The object that the head changes, if it is a call of a built-in that changes one.
    pub fn changed(&self) -> Option<Value> {
        let EventKind::Primitive { function, arguments, result } = self.kind()? else {
            return None;
        };
        let is_for_effect = *result == Some(Value::UNSPECIFIED);
        let changes_first =
            self.watch.runtime().as_primitive(*function).map_or(is_for_effect, |it| {
                let classic = ["put", "rplac", "setc", "nconc", "aset", "set", "fset"];
                it.name.contains('!') || classic.iter().any(|start| it.name.starts_with(start))
            });
        let is_port = |value: &&Value| is_for_effect && !self.glimpse(**value).is_whole;
        if changes_first { arguments.first() } else { arguments.last().filter(is_port) }.copied()
    }

    /// The innermost `case` that has the head in one of its clauses, and the text of its key.
    pub fn case(&self) -> Option<(Span, Span)> {
        let Head::Event(event) = &self.head else { return None };
        self.watch.lists_around(event.span).into_iter().rev().find_map(|list| {
            let key = list.split_tail().0.get(1).filter(|key| !key.span.contains(event.span))?;
            let is_case = self.watch.head_of(list) == Some("case");
            is_case.then(|| (self.watch.common(list.span), self.watch.common(key.span)))
        })
    }

    /// The whole conditional whose test is the head.
    pub fn conditional(&self) -> Span {
        let Head::Event(event) = &self.head else { return Span::NONE };
        let is_clause = |list: &&lisplab_machine::Syntax| {
            list.split_tail().0.first().is_some_and(|first| first.span == event.span)
        };
        let form = self.watch.lists_around(event.span).into_iter().rfind(|list| !is_clause(list));
        self.watch.common(form.map_or(Span::NONE, |form| form.span))
    }

    /// Where the local binding that the head reaches is written, if it reaches one.
    pub fn site(&self) -> Span {
        let Some(EventKind::Lookup { origin, .. } | EventKind::Assign { origin, .. }) = self.kind()
        else {
            return Span::NONE;
        };
        match *origin {
            Origin::Local { site, .. } | Origin::Special(site) => site,
            _ => Span::NONE,
        }
    }

    pub fn sight(&mut self) -> Sight {
        let event = match &self.head {
            Head::Event(event) => event,
            Head::End(_, outcome) => return Sight::End(outcome.clone()),
        };
        let in_template = [event.span, self.site()].map(|span| {
            let lists = self.watch.lists_around(span);
            lists.into_iter().any(|list| self.watch.head_of(list) == Some("syntax-rules"))
        });
        let printed = self.printed.chars().take(ROOM).collect();
        let glimpse = value_of(&event.kind).map(|value| self.glimpse(value));
        let truth = value_of(&event.kind).is_some_and(|value| self.watch.runtime().is_true(value));
        Sight::Moment {
            moment: self.watch.moment(event, ROOM).into(),
            printed,
            glimpse,
            truth,
            in_template,
        }
    }

    /// The error that was caught, as if it had ended the form.
    pub fn sight_of_caught(&mut self) -> Option<Sight> {
        let error = self.watch.session.diagnose(self.caught.clone()?)?;
        Some(Sight::End(Outcome::silent(Ending::Error(error.into())).into()))
    }

    /// Whether the head is at the place of `moment`, with a value that agrees with `glimpse`.
    pub fn is_like(&self, moment: &Moment, glimpse: Option<Glimpse>) -> bool {
        let Head::Event(event) = &self.head else { return false };
        moment.place.as_ref().is_some_and(|place| place.range == event.span.range())
            && match (value_of(&event.kind), glimpse) {
                (Some(value), Some(glimpse)) => self.glimpse(value).agrees(glimpse),
                (ours, theirs) => ours.is_none() && theirs.is_none(),
            }
    }
}

fn value_of(kind: &EventKind) -> Option<Value> {
    use EventKind::*;
    match *kind {
        Bind { value, .. } | Lookup { value, .. } | Primitive { result: value, .. } => value,
        Assign { value, .. } | Return { value, .. } | Test { value, .. } => Some(value),
        Call { .. } | Expand { .. } | Output(_) => None,
    }
}

fn not_run() -> Head {
    Head::End(None, Box::new(Outcome::silent(Ending::NotRun)))
}
