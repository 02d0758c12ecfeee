//! An event as text and places, which outlive its run.

use std::fmt;

use lisplab_runtime::{Event, EventKind, Name, Origin, Span, Value};

use super::Watch;
use crate::Place;

/// The most arguments of one call that are kept.
const ARGUMENTS: usize = 12;

/// Something that a run did. It displays as a short sentence.
#[derive(Clone, Debug)]
pub(crate) struct Moment {
    /// Its number among the events of its run, from 1.
    pub step: u64,
    /// Its number among those of its top-level form, from 1.
    pub step_in_form: u64,
    /// The text that did it.
    pub place: Option<Place>,
    /// How many calls are pending. A call and its return both count that call.
    pub depth: usize,
    pub action: Action,
}

/// What was done. Values are in their written form, cut short.
#[derive(Clone, Debug)]
pub(crate) enum Action {
    Bind(Variable),
    Lookup(Variable),
    Assign {
        variable: Variable,
        old: String,
    },
    /// A call of one of the program's functions, which is written at `definition`.
    Call {
        function: String,
        arguments: Vec<String>,
        is_tail: bool,
        definition: Option<Place>,
    },
    Return {
        value: String,
    },
    /// A call of a built-in. One that calls back, or fails, has no result.
    Primitive {
        function: String,
        arguments: Vec<String>,
        result: Option<String>,
    },
    Test {
        value: String,
        truth: bool,
    },
    Expand {
        keyword: String,
        expansion: String,
    },
    Output(String),
}

/// A name, the binding that it stands for, and the value there.
#[derive(Clone, Debug)]
pub(crate) struct Variable {
    /// The name as the program spells it.
    pub name: String,
    /// The name with any renaming and its namespace visible: `held·1`, `#'f`.
    pub label: String,
    pub value: Option<String>,
    pub binding: Binding,
}

/// Which binding of a name was reached, and where it is written.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Binding {
    /// `serial` tells apart the bindings that one form makes at different times.
    Local {
        place: Option<Place>,
        serial: usize,
    },
    /// A dynamic binding of a special variable.
    Special(Place),
    Global(Place),
    BuiltIn,
    Unbound,
}

impl Binding {
    pub fn place(&self) -> Option<&Place> {
        match self {
            Binding::Local { place, .. } => place.as_ref(),
            Binding::Special(place) | Binding::Global(place) => Some(place),
            Binding::BuiltIn | Binding::Unbound => None,
        }
    }
}

impl Watch {
    /// The latest event, with each value cut to `room` characters.
    pub fn moment(&mut self, event: &Event, room: usize) -> Moment {
        let show = |value| self.runtime().show_within(value, room);
        let show_all = |values: &[Value]| {
            let more = (values.len() > ARGUMENTS).then(|| "…".to_owned());
            values.iter().take(ARGUMENTS).map(|&value| show(value)).chain(more).collect()
        };
        let action = match event.kind {
            EventKind::Bind { name, value, origin } => {
                Action::Bind(self.variable(name, value, origin, room))
            }
            EventKind::Lookup { name, value, origin } => {
                Action::Lookup(self.variable(name, value, origin, room))
            }
            EventKind::Assign { name, value, old, origin } => {
                let old = show(old);
                Action::Assign { variable: self.variable(name, Some(value), origin, room), old }
            }
            EventKind::Call { function, ref arguments, tail, .. } => Action::Call {
                function: self.function_name(function, event.span),
                arguments: show_all(arguments),
                is_tail: tail,
                definition: self.runtime().signature(function).and_then(|it| self.place(it.span)),
            },
            EventKind::Return { value, .. } => Action::Return { value: show(value) },
            EventKind::Primitive { function, ref arguments, result } => Action::Primitive {
                function: self.function_name(function, event.span),
                arguments: show_all(arguments),
                result: result.map(show),
            },
            EventKind::Test { value, truth } => Action::Test { value: show(value), truth },
            EventKind::Expand { keyword, after, .. } => Action::Expand {
                keyword: self.runtime().symbols.text(keyword).to_owned(),
                expansion: show(after),
            },
            EventKind::Output(ref text) => {
                let more = text.chars().nth(room).map(|_| '…');
                Action::Output(text.chars().take(room).chain(more).collect())
            }
        };
        let depth = self.depth + usize::from(matches!(action, Action::Return { .. }));
        let Watch { step, step_in_form, .. } = *self;
        Moment { step, step_in_form, place: self.place(event.span), depth, action }
    }

    pub fn variable(
        &mut self,
        name: Name,
        value: Option<Value>,
        origin: Origin,
        room: usize,
    ) -> Variable {
        let rt = self.session.interpreter.runtime();
        let binding = match origin {
            Origin::Local { site, serial } => Binding::Local { place: self.place(site), serial },
            Origin::Special(site) => self.place(site).map_or(Binding::BuiltIn, Binding::Special),
            Origin::Global(site) => self.place(site).map_or(Binding::BuiltIn, Binding::Global),
            Origin::BuiltIn => Binding::BuiltIn,
            Origin::Unbound => Binding::Unbound,
        };
        Variable {
            name: rt.spelling(name).to_owned(),
            label: self.names.name(rt, name),
            value: value.map(|value| rt.show_within(value, room)),
            binding,
        }
    }

    /// The name that a function was defined with, or else the one that the `call` knows it by.
    pub fn function_name(&self, function: Value, call: Span) -> String {
        let rt = self.runtime();
        let own = rt.signature(function).and_then(|signature| signature.name);
        let own = own.map(|name| rt.symbols.text(name));
        if let Some(name) = own.or(rt.as_primitive(function).map(|primitive| primitive.name)) {
            return name.to_owned();
        }
        let call = self.place(call);
        let operator = call.as_ref().and_then(operator_of);
        // A built-in such as `map` calls functions from a place that has its own name in front.
        let is_built_in = |text| {
            let name = rt.symbols.find(text).map(|it| it.within(rt.conventions.function_space));
            name.and_then(|name| rt.globals.get(name).filter(|_| !self.session.has_defined(name)))
                .is_some_and(|global| global != function)
        };
        operator.filter(|text| !is_built_in(text)).unwrap_or("lambda").to_owned()
    }
}

/// The name that the text of a call starts with.
fn operator_of(call: &Place) -> Option<&str> {
    let inside = call.text().strip_prefix(['(', '['])?.trim_start();
    let name = inside.split(|c: char| c.is_whitespace() || "()[]'\";".contains(c)).next()?;
    (!name.is_empty()).then_some(name)
}

impl Moment {
    /// The variable that it is about, if any.
    pub fn variable(&self) -> Option<&Variable> {
        match &self.action {
            Action::Bind(it) | Action::Lookup(it) | Action::Assign { variable: it, .. } => Some(it),
            _ => None,
        }
    }

    /// The call that it is, written with the values of its arguments.
    pub fn call(&self) -> Option<String> {
        let (Action::Call { function, arguments, .. }
        | Action::Primitive { function, arguments, .. }) = &self.action
        else {
            return None;
        };
        let arguments: String = arguments.iter().flat_map(|argument| [" ", argument]).collect();
        Some(format!("({function}{arguments})"))
    }
}

impl fmt::Display for Moment {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let call = self.call().unwrap_or_default();
        match &self.action {
            Action::Bind(Variable { label, value, binding, .. }) => match (value, binding) {
                (Some(value), Binding::Global(_)) => write!(out, "define {label} as {value}"),
                (Some(value), _) => write!(out, "bind {label} to {value}"),
                (None, _) => write!(out, "bind {label}, with no value yet"),
            },
            Action::Lookup(Variable { label, value, binding, .. }) => {
                let value = value.as_deref().unwrap_or("no value");
                write!(out, "look up {label}: {value} ({binding})")
            }
            Action::Assign { variable: Variable { label, value, binding, .. }, .. } => {
                write!(out, "set {label} to {} ({binding})", value.as_deref().unwrap_or_default())
            }
            Action::Call { is_tail: true, .. } => write!(out, "tail call {call}"),
            Action::Call { .. } | Action::Primitive { result: None, .. } => {
                write!(out, "call {call}")
            }
            Action::Primitive { result: Some(result), .. } => write!(out, "{call} gives {result}"),
            Action::Return { value } => write!(out, "return {value}"),
            Action::Test { value, truth } => write!(out, "test: {value} counts as {truth}"),
            Action::Expand { keyword, expansion } => {
                write!(out, "expand {keyword} into {expansion}")
            }
            Action::Output(text) => write!(out, "print {text:?}"),
        }
    }
}

impl fmt::Display for Variable {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.value, &self.binding) {
            (Some(value), _) => write!(out, "{} = {value}", self.label),
            (None, Binding::Unbound) => write!(out, "{} had none", self.label),
            (None, _) => write!(out, "{} = ?", self.label),
        }
    }
}

impl fmt::Display for Binding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Binding::Local { place: Some(place), .. } => {
                write!(out, "bound on line {}", place.line())
            }
            Binding::Local { place: None, .. } => out.write_str("local"),
            Binding::Special(place) => write!(out, "special, bound on line {}", place.line()),
            Binding::Global(place) => write!(out, "global, from line {}", place.line()),
            Binding::BuiltIn => out.write_str("built in"),
            Binding::Unbound => out.write_str("unbound"),
        }
    }
}
