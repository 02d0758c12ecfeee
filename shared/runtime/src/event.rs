//! The one stream of events that all watching commands consume, and the counts of `cost`.

use crate::{Name, Span, Symbol, Trace, Tracer, Value};

/// Something that a watched run did.
#[derive(Clone, Debug)]
pub struct Event {
    /// What it did.
    pub kind: EventKind,
    /// The text that did it.
    pub span: Span,
}

/// Which binding of a name was reached.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Origin {
    /// A local one.
    Local {
        /// The parameter or variable as written in its binding form.
        site: Span,
        /// The number of this binding among all that the run has made.
        serial: usize,
    },
    /// A global one that the program defined at this place.
    Global(Span),
    /// A special variable's, written at this place, which has the global cell for a while.
    Special(Span),
    /// A global one that the dialect provides.
    BuiltIn,
    /// None.
    Unbound,
}

/// The sorts of [`Event`]. Variables that built-in forms hide from the program cause none.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "the fields are what their names say")]
pub enum EventKind {
    /// A local binding was made, or a global defined.
    Bind { name: Name, value: Option<Value>, origin: Origin },
    /// A name was looked up. It has no value if it is unbound or not yet initialised.
    Lookup { name: Name, value: Option<Value>, origin: Origin },
    /// A variable was assigned. `old` is what it held, perhaps a marker for nothing.
    Assign { name: Name, value: Value, old: Value, origin: Origin },
    /// A function of the program was called, with `depth` calls now pending, itself included.
    Call { function: Value, arguments: Vec<Value>, tail: bool, depth: usize },
    /// The call at `depth` returned. One return answers a call and the tail calls after it.
    Return { value: Value, depth: usize },
    /// A built-in was called. One that calls back, or fails, has no result here.
    Primitive { function: Value, arguments: Vec<Value>, result: Option<Value> },
    /// A conditional took `value` for true or for false.
    Test { value: Value, truth: bool },
    /// A use of one of the program's macros was rewritten. Renamed symbols stay renamed.
    Expand { keyword: Symbol, before: Value, after: Value },
    /// The program printed this on its standard output.
    Output(String),
}

impl Trace for Event {
    fn trace(&self, tracer: &mut Tracer) {
        use EventKind::*;
        match &self.kind {
            Bind { value, .. } | Lookup { value, .. } => tracer.visit_all(value.as_slice()),
            Assign { value, old, .. } => tracer.visit_all(&[*value, *old]),
            Return { value, .. } | Test { value, .. } => tracer.visit(*value),
            Call { function, arguments, .. } => {
                tracer.visit(*function);
                tracer.visit_all(arguments);
            }
            Primitive { function, arguments, result } => {
                tracer.visit(*function);
                tracer.visit_all(arguments);
                tracer.visit_all(result.as_slice());
            }
            Expand { before, after, .. } => tracer.visit_all(&[*before, *after]),
            Output(_) => {}
        }
    }
}

/// What a binding strategy has done so far. Each strategy counts its own work.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub struct Costs {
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
}

impl Costs {
    /// Counts `count` new bindings, which bring their environment to `size`.
    #[inline(always)]
    pub fn bind(&mut self, count: usize, size: usize) {
        self.binds += count as u64;
        self.peak_bindings = self.peak_bindings.max(size as u64);
    }
}
