//! The state of one run, apart from its engine's stack.

use std::any::Any;
use std::collections::VecDeque;
use std::sync::Arc;

use lisplab_reader::{Source, SourceId};
use rustc_hash::FxHashMap;

use crate::spans::Spans;
use crate::{
    Body, Conventions, Costs, Error, ErrorKind, Event, EventKind, Globals, Heap, Kind, Limits,
    Meter, Name, Primitive, Result, Resumes, Signature, Space, Span, Symbols, System, Trace,
    Tracer, Unbound, Value,
};

/// State that another crate keeps for the length of a run.
trait Extension: Any + Trace {}
impl<T: Any + Trace> Extension for T {}

/// The state of one run of one dialect.
pub struct Runtime {
    /// Pairs, blocks and objects.
    pub heap: Heap,
    /// All symbols.
    pub symbols: Symbols,
    /// The global environment.
    pub globals: Globals,
    /// Steps and time.
    pub meter: Meter,
    /// The world outside the program.
    pub system: System,
    /// The choices of the dialect.
    pub conventions: Conventions,
    /// What the binding strategy has done.
    pub costs: Costs,
    /// The arguments of the call that [`crate::Next::Call`] asks for.
    pub arguments: Vec<Value>,
    /// The ways in which waiting built-ins go on.
    pub resumes: Resumes,
    /// The innermost `dynamic-wind`, `catch` or dynamic binding in force, or the empty list.
    pub extent: Value,
    /// The list of exception handlers in force, innermost first.
    pub handlers: Value,
    /// The functions that the program defines. A closure starts with an index into this.
    pub signatures: Vec<Signature>,
    /// The variables that the dialect starts with, and their first values, which are only compared.
    pub predefined: Vec<(Name, Value)>,
    /// Whether engines report events.
    pub watching: bool,
    /// The events that nobody has taken yet.
    pub events: VecDeque<Event>,
    /// The latest error of a watched run, caught or not, until somebody takes it.
    pub raised: Option<Error>,
    /// Values that a caller of the engine holds for a while, as a stack.
    pub held: Vec<Value>,
    pub(crate) spans: Spans,
    /// The top-level form that is running. `load` looks for files beside it.
    pub top_level_form: Span,
    answers: [Value; 2],
    sources: Vec<Arc<Source>>,
    primitives: Vec<&'static Primitive>,
    primitive_values: FxHashMap<*const Primitive, Value>,
    pinned: Vec<Value>,
    permanent_bytes: usize,
    extensions: Vec<Box<dyn Extension>>,
}

impl Runtime {
    /// A runtime with no global defined.
    pub fn new(conventions: Conventions, limits: Limits, system: System) -> Runtime {
        let mut symbols = Symbols::default();
        let mut rt = Runtime {
            answers: conventions.truth.answers(&mut symbols),
            heap: Heap::default(),
            symbols,
            globals: Globals::default(),
            meter: Meter::default(),
            system,
            conventions,
            costs: Costs::default(),
            arguments: Vec::new(),
            resumes: Resumes::default(),
            extent: Value::NIL,
            handlers: Value::NIL,
            signatures: Vec::new(),
            predefined: Vec::new(),
            watching: false,
            raised: None,
            events: VecDeque::new(),
            held: Vec::new(),
            top_level_form: Span::NONE,
            spans: Spans::default(),
            sources: Vec::new(),
            primitives: Vec::new(),
            primitive_values: FxHashMap::default(),
            pinned: Vec::new(),
            permanent_bytes: 0,
            extensions: Vec::new(),
        };
        rt.set_limits(limits);
        rt
    }

    /// Replaces the limits.
    pub fn set_limits(&mut self, limits: Limits) {
        self.meter.limits = limits;
        self.heap.plan_cycle(self.meter.max_memory());
    }

    /// Collects after every allocation from now on, to expose a value that is not traced.
    pub fn stress_collector(&mut self) {
        (self.heap.stress, self.meter.stress) = (true, true);
        self.collect(&[]);
    }

    /// What a predicate gives in this dialect. `boolean(false)` is its only false value.
    #[inline(always)]
    pub fn boolean(&self, answer: bool) -> Value {
        self.answers[usize::from(answer)]
    }

    /// Whether a conditional takes `value` for true.
    #[inline(always)]
    pub fn is_true(&self, value: Value) -> bool {
        value != self.answers[0]
    }

    /// The interned symbol spelt `text`.
    pub fn symbol(&mut self, text: &str) -> Value {
        self.symbols.intern(text).into()
    }

    /// The spelling of a name.
    pub fn spelling(&self, name: Name) -> &str {
        self.symbols.text(name.symbol())
    }

    /// Registers a text, so that spans can refer to it.
    pub fn add_source(&mut self, source: Arc<Source>) -> SourceId {
        self.charge_for_good(source.text().len());
        self.sources.push(source);
        SourceId(self.sources.len() as u32 - 1)
    }

    /// The text that `span` is in, unless it is [`Span::NONE`].
    pub fn source(&self, span: Span) -> Option<&Arc<Source>> {
        self.sources.get(span.source.0 as usize).filter(|_| !span.is_none())
    }

    /// The value that stands for a built-in procedure.
    pub fn primitive(&mut self, primitive: &'static Primitive) -> Value {
        *self.primitive_values.entry(primitive).or_insert_with(|| {
            self.primitives.push(primitive);
            Value::tagged(Kind::Primitive, self.primitives.len() as u32 - 1)
        })
    }

    /// The built-in procedure, if `value` is one.
    #[inline(always)]
    pub fn as_primitive(&self, value: Value) -> Option<&'static Primitive> {
        value.is(Kind::Primitive).then(|| self.primitives[value.payload()])
    }

    /// Calls `procedure` if it is a built-in that only computes a value.
    #[inline(always)]
    pub fn call_plain(&mut self, procedure: Value, arguments: &[Value]) -> Option<Result<Value>> {
        let primitive = self.as_primitive(procedure)?;
        let Body::Plain(body) = primitive.body else { return None };
        Some(
            primitive
                .check_count(arguments.len())
                .and_then(|()| body(self, arguments).map_err(|error| error.within(primitive.name))),
        )
    }

    /// Binds `text` globally as a function.
    pub fn define_function(&mut self, text: &str, function: Value) {
        let name = self.symbols.intern(text).within(self.conventions.function_space);
        self.globals.set(name, function);
    }

    /// Binds each of `primitives` globally under its own name.
    pub fn define_primitives(&mut self, primitives: &'static [Primitive]) {
        for primitive in primitives {
            let function = self.primitive(primitive);
            self.define_function(primitive.name, function);
        }
    }

    /// Binds `text` globally as a variable.
    pub fn define_variable(&mut self, text: &str, value: Value) {
        let name = self.symbols.intern(text).variable();
        self.predefined.push((name, value));
        self.globals.set(name, value);
    }

    /// The signature of `value`, if it is a closure.
    pub fn signature(&self, value: Value) -> Option<&Signature> {
        value.is(Kind::Closure).then(|| &self.signatures[self.heap.field(value, 0).to_count()])
    }

    /// The function that `value` stands for: in a Lisp2 a symbol's global one, else `value` itself.
    #[inline]
    pub fn designated_function(&self, value: Value) -> Result<Value> {
        match value.as_symbol() {
            Some(symbol) if self.conventions.function_space == Space::Function => {
                let name = symbol.within(Space::Function);
                self.globals.get(name).ok_or_else(|| self.unbound_error(name))
            }
            _ => Ok(value),
        }
    }

    /// The result of evaluating a name that has no binding.
    #[cold]
    pub fn unbound(&self, name: Name) -> Result<Value> {
        match (self.conventions.unbound, name.space()) {
            (Unbound::OwnName, Space::Variable) => Ok(self.symbols.original(name.symbol()).into()),
            _ => Err(self.unbound_error(name)),
        }
    }

    /// The error for a name that has no binding.
    #[cold]
    pub fn unbound_error(&self, name: Name) -> Error {
        let (kind, what) = match name.space() {
            Space::Variable => (ErrorKind::UnboundVariable, "variable"),
            Space::Function => (ErrorKind::UnboundFunction, "function"),
        };
        let mut error = Error::new(kind, format!("unbound {what}: {}", self.spelling(name)));
        error.name = Some(name);
        error
    }

    /// The error for assigning a name that has no binding.
    #[cold]
    pub fn unassignable_error(&self, name: Name) -> Error {
        self.unbound_error(name)
            .with_help("assignment changes a variable that exists: define it first")
    }

    /// The error for a name that is bound but has no value yet.
    #[cold]
    pub fn unassigned_error(&self, name: Name) -> Error {
        let message = format!("{} is used before it has a value", self.spelling(name));
        Error::new(self.unbound_error(name).kind, message)
            .with_help("definitions run in order: move this one below those that it uses")
    }

    /// Reports an event. Callers test [`Runtime::watching`] first, so that none is built in vain.
    #[cold]
    pub fn emit(&mut self, span: Span, kind: EventKind) {
        self.events.push_back(Event { kind, span });
    }

    /// The run's one `T`, made on first use: a generator's seed, say, or the property lists.
    pub fn extension<T: Any + Trace + Default>(&mut self) -> &mut T {
        if self.existing_extension::<T>().is_none() {
            self.extensions.push(Box::<T>::default());
        }
        let mut extensions = self.extensions.iter_mut();
        let found = extensions.find_map(|each| (&mut **each as &mut dyn Any).downcast_mut());
        found.expect("it was there, or has just been added")
    }

    /// The run's one `T`, if it has been made.
    pub fn existing_extension<T: Any>(&self) -> Option<&T> {
        self.extensions.iter().find_map(|each| (&**each as &dyn Any).downcast_ref())
    }

    /// Keeps `value` alive for the rest of the run, as a constant of the code must be.
    pub fn pin(&mut self, value: Value) -> Value {
        if value.is_reference() {
            self.pinned.push(value);
        }
        value
    }

    /// Counts memory that the run never gives back, such as its code.
    pub fn charge_for_good(&mut self, bytes: usize) {
        self.permanent_bytes += bytes;
        self.heap.charge(bytes);
    }

    /// Fails if `bytes` more would pass the memory limit. Call it before a large allocation.
    #[inline]
    pub fn reserve(&self, bytes: usize) -> Result<()> {
        let wanted = self.heap.used_bytes().saturating_add(bytes);
        if wanted > self.meter.max_memory() { Err(self.meter.out_of_memory()) } else { Ok(()) }
    }

    /// As [`Runtime::reserve`], for a string or a vector made by joining others. One that doubles
    /// is stopped at an eighth of a large limit: filling gigabytes takes seconds in each dialect.
    pub fn reserve_joined(&self, bytes: usize) -> Result<()> {
        self.reserve(bytes)?;
        let most = (self.meter.max_memory() / 8).max(256 << 20);
        if bytes <= most {
            return Ok(());
        }
        let message = format!(
            "the result would take more than {} MiB, the most that --max-memory allows one",
            most >> 20
        );
        Err(Error::new(ErrorKind::Limit, message))
    }

    /// Frees what neither the runtime nor `roots` can reach.
    pub fn collect(&mut self, roots: &[&dyn Trace]) {
        let mut tracer = Tracer::default();
        let mut outside_bytes = self.permanent_bytes + self.symbols.bytes();
        let extensions = self.extensions.iter().map(|each| &**each as &dyn Trace);
        for root in roots.iter().copied().chain(extensions) {
            root.trace(&mut tracer);
            outside_bytes += root.bytes_held();
        }
        self.globals.trace(&mut tracer);
        self.events.iter().for_each(|event| event.trace(&mut tracer));
        for values in [&self.pinned[..], &self.held, &[self.extent, self.handlers]] {
            tracer.visit_all(values);
        }
        self.heap.collect(tracer, outside_bytes, self.meter.max_memory());
    }

    /// What an engine does when the heap wants a collection: collect, then check the limits.
    #[cold]
    pub fn make_room(&mut self, roots: &[&dyn Trace]) -> Result<()> {
        let allocated = self.heap.allocated_bytes;
        self.collect(roots);
        self.meter.count_allocation(allocated)?;
        self.meter.check_clock()?;
        self.reserve(0)
    }
}

impl Trace for Value {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(*self);
    }
}
