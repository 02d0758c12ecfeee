//! A scope rule, a binding strategy and the globals, working as one environment.

use lisplab_reader::SourceId;
use lisplab_runtime::{
    Error, EventKind, Heap, Kind, Name, Origin, Result, Runtime, Span, Trace, Tracer, Value,
};

use crate::{Assign, Binding, Bindings, Entry, Inspect, Picture, Place, Scope, advise_on_scope};

/// The variables of a running program.
///
/// A strategy may be given a [`Kind::Cell`] to hold in place of a value. Dynamic scope does so to
/// share a location between two environments, and a watched run does so for every binding, to
/// remember where it was made. The strategies never know.
pub struct Environment<S, B> {
    scope: S,
    bindings: Bindings<B>,
    bindings_watched: usize,
}

/// A local binding, as an observer sees it.
#[derive(Clone, Copy, Debug)]
pub struct Bound {
    /// The name.
    pub name: Name,
    /// The value, unless there is none yet.
    pub value: Option<Value>,
    /// Where and when it was made.
    pub origin: Origin,
}

impl Bound {
    /// The binding for which a strategy holds `held`.
    pub fn new(heap: &Heap, name: Name, held: Value) -> Bound {
        let origin = if held == Value::UNBOUND {
            Origin::Unbound
        } else if held.is(Kind::Cell) && heap.length(held) > 1 {
            let [_, serial, source, start, end] = heap.unpack(held).map(Value::to_count);
            let site =
                Span { source: SourceId(source as u32), start: start as u32, end: end as u32 };
            Origin::Local { site, serial }
        } else {
            Origin::Local { site: Span::NONE, serial: 0 }
        };
        let value = Some(contents(heap, held));
        let value = value.filter(|&value| value != Value::UNBOUND && value != Value::UNASSIGNED);
        Bound { name, value, origin }
    }

    fn global(rt: &Runtime, name: Name, value: Value) -> Bound {
        let value = Some(value).filter(|&value| value != Value::UNBOUND);
        Bound { name, value, origin: value.map_or(Origin::Unbound, |_| rt.globals.origin(name)) }
    }
}

#[inline(always)]
fn contents(heap: &Heap, held: Value) -> Value {
    if held.is(Kind::Cell) { heap.field(held, 0) } else { held }
}

fn is_watched(rt: &Runtime, name: Name) -> bool {
    rt.watching && !rt.symbols.is_hidden(name.symbol())
}

impl<S: Scope, B: Binding> Environment<S, B> {
    /// The environment of a top-level form.
    pub fn new(rt: &mut Runtime, scope: S) -> Self {
        let bindings = Bindings { store: B::new(rt), notes: Place::BLANK };
        Environment { scope, bindings, bindings_watched: 0 }
    }

    /// Where evaluation stands.
    #[inline(always)]
    pub fn place(&self) -> Place {
        self.bindings.place()
    }

    /// The place of a top-level form.
    pub fn top_level(&self) -> Place {
        Place { environment: self.bindings.store.empty(), notes: Place::BLANK }
    }

    /// Starts on a subform that is not in tail position, and gives the place to come back to.
    #[inline(always)]
    pub fn suspend(&mut self) -> Place {
        let place = self.place();
        self.bindings.notes = self.scope.notes_for_subform(place.notes);
        place
    }

    /// Goes back to `place`.
    #[inline(always)]
    pub fn restore(&mut self, rt: &mut Runtime, place: Place) {
        self.bindings.restore(rt, place);
    }

    /// What a closure made here must keep for [`Environment::enter`].
    #[inline(always)]
    pub fn capture(&self, heap: &mut Heap, entry: Entry) -> Value {
        match entry {
            Entry::Scoped => self.scope.capture(heap, self.place(), false),
            Entry::Funarg => self.scope.capture(heap, self.place(), true),
            Entry::Transparent => self.place().pack(heap),
            Entry::TopLevel => Value::UNSPECIFIED,
        }
    }

    /// Moves to the environment that a body extends.
    #[inline(always)]
    pub fn enter(&mut self, rt: &mut Runtime, entry: Entry, captured: Value) {
        match entry {
            Entry::Scoped | Entry::Funarg => self.scope.enter(rt, &mut self.bindings, captured),
            Entry::Transparent => self.restore(rt, Place::unpack(&rt.heap, captured)),
            Entry::TopLevel if self.scope.inherits() => {}
            Entry::TopLevel => self.restore(rt, self.top_level()),
        }
    }

    /// Enters a body as if it were that of a function made and called on the spot.
    #[inline]
    pub(crate) fn enter_in_place(&mut self, rt: &mut Runtime, entry: Entry) {
        if entry != Entry::Transparent {
            let captured = self.capture(&mut rt.heap, entry);
            self.enter(rt, entry, captured);
        }
    }

    /// Binds `names`, written at `sites`, on top of the current environment. The runtime must
    /// already know them to be bound locally. `values` is left in no particular state.
    #[inline(always)]
    pub fn bind(&mut self, rt: &mut Runtime, names: &[Name], sites: &[Span], values: &mut [Value]) {
        if rt.watching {
            self.label(rt, names, sites, values);
        }
        if !names.is_empty() {
            self.scope.make_way(rt, &mut self.bindings, names);
            self.bindings.store.extend(rt, names, values);
        }
    }

    /// Puts each value in a cell that remembers its binding form.
    #[cold]
    fn label(&mut self, rt: &mut Runtime, names: &[Name], sites: &[Span], values: &mut [Value]) {
        for ((&name, &site), held) in names.iter().zip(sites).zip(values) {
            if !is_watched(rt, name) {
                continue;
            }
            self.bindings_watched += 1;
            let [source, start, end] =
                [site.source.0, site.start, site.end].map(|n| Value::count(n as usize));
            let serial = Value::count(self.bindings_watched);
            *held = rt.heap.block(Kind::Cell, &[*held, serial, source, start, end]);
            let Bound { value, origin, .. } = Bound::new(&rt.heap, name, *held);
            rt.emit(site, EventKind::Bind { name, value, origin });
        }
    }

    /// Whether every body can see the globals.
    pub(crate) fn always_sees_globals(&self) -> bool {
        !self.scope.may_hide_globals()
    }

    #[inline(always)]
    fn locate<'a>(&'a mut self, rt: &'a mut Runtime, name: Name) -> Option<&'a mut Value> {
        if !rt.globals.is_bound_locally(name) {
            return None;
        }
        rt.costs.lookups += 1;
        self.bindings.store.lookup(rt, name)
    }

    #[inline(always)]
    fn visible_global(&self, rt: &Runtime, name: Name) -> Value {
        if self.scope.hides_globals(self.bindings.notes) {
            Value::UNBOUND
        } else {
            rt.globals.cell(name)
        }
    }

    /// The value of the variable `name`, written at `span`.
    #[inline(always)]
    pub fn lookup(&mut self, rt: &mut Runtime, name: Name, span: Span) -> Result<Value> {
        let local = self.locate(rt, name).copied();
        let held = local.unwrap_or_else(|| self.visible_global(rt, name));
        if rt.watching || !held.is_for_programs() {
            return finish_lookup(rt, name, held, local.is_some(), span);
        }
        Ok(held)
    }

    /// As [`Environment::lookup`], where nobody watches and the globals are in sight.
    #[inline(always)]
    pub(crate) fn lookup_plainly(
        &mut self,
        rt: &mut Runtime,
        name: Name,
        span: &Span,
    ) -> Result<Value> {
        let held = match self.locate(rt, name) {
            Some(held) => *held,
            None => rt.globals.cell(name),
        };
        if held.is_for_programs() {
            return Ok(held);
        }
        std::hint::cold_path();
        finish_lookup(rt, name, held, true, *span)
    }

    /// The global value of `name`, whatever else binds it.
    pub fn lookup_global(&self, rt: &mut Runtime, name: Name, span: Span) -> Result<Value> {
        finish_lookup(rt, name, rt.globals.cell(name), false, span)
    }

    /// Does the assignment `form` of `value`, and gives its result.
    #[inline(always)]
    pub(crate) fn assign(
        &mut self,
        rt: &mut Runtime,
        form: &Assign,
        value: Value,
    ) -> Result<Value> {
        let Assign { name, site, global, creates, gives, .. } = *form;
        let local = if global { None } else { self.assign_local(rt, name, value, site) };
        let old = match local {
            Some(old) => old,
            None => self.assign_global(rt, name, value, creates, site)?,
        };
        Ok(gives.pick(old, value))
    }

    /// Sets the nearest local binding of `name`, if there is one, and gives its old value.
    #[inline(always)]
    pub fn assign_local(
        &mut self,
        rt: &mut Runtime,
        name: Name,
        value: Value,
        span: Span,
    ) -> Option<Value> {
        let location = self.locate(rt, name)?;
        let held = *location;
        if !held.is(Kind::Cell) {
            *location = value;
            return Some(held);
        }
        if is_watched(rt, name) {
            let origin = Bound::new(&rt.heap, name, held).origin;
            let old = contents(&rt.heap, held);
            rt.emit(span, EventKind::Assign { name, value, old, origin });
        }
        Some(std::mem::replace(rt.heap.field_mut(held, 0), value))
    }

    /// Sets the global `name` and gives its old value. Unless it `creates`, the global must exist.
    pub fn assign_global(
        &self,
        rt: &mut Runtime,
        name: Name,
        value: Value,
        creates: bool,
        span: Span,
    ) -> Result<Value> {
        let old = self.visible_global(rt, name);
        match old {
            Value::UNBOUND if creates => rt.globals.define(name, value, span),
            Value::UNBOUND => return Err(rt.unassignable_error(name).at(span)),
            _ => rt.globals.set(name, value),
        }
        if is_watched(rt, name) {
            let origin = Bound::global(rt, name, value).origin;
            rt.emit(span, EventKind::Assign { name, value, old, origin });
        }
        Ok(old)
    }

    /// Creates or replaces the global `name`, written at `site`.
    pub fn define(&self, rt: &mut Runtime, name: Name, value: Value, site: Span) {
        rt.globals.define(name, value, site);
        if is_watched(rt, name) {
            rt.emit(
                site,
                EventKind::Bind { name, value: Some(value), origin: Origin::Global(site) },
            );
        }
    }

    /// As [`lisplab_runtime::Host::environment`].
    pub fn inheritance(&self) -> Value {
        if self.scope.inherits() { self.place() } else { self.top_level() }.environment
    }

    /// As [`lisplab_runtime::Host::enter`].
    pub fn inherit(&mut self, rt: &mut Runtime, environment: Value) {
        self.restore(rt, Place { environment, notes: Place::BLANK });
    }

    /// As [`lisplab_runtime::Host::inherited`].
    pub fn inherited(&mut self, rt: &mut Runtime, name: Name) -> Option<Value> {
        match self.scope.inherits().then(|| self.locate(rt, name).copied()).flatten() {
            Some(held) => Bound::new(&rt.heap, name, held).value,
            None => rt.globals.get(name),
        }
    }

    /// As [`lisplab_runtime::Host::set_inherited`].
    pub fn set_inherited(&mut self, rt: &mut Runtime, name: Name, value: Value) {
        if !self.scope.inherits() || self.assign_local(rt, name, value, Span::NONE).is_none() {
            rt.globals.set(name, value);
        }
    }

    /// Adds a hint to `error` if the scope rule is its likely cause.
    pub fn advise(&self, rt: &Runtime, error: &mut Error) {
        advise_on_scope(&self.scope, rt, error);
    }
}

#[inline(never)]
fn finish_lookup(
    rt: &mut Runtime,
    name: Name,
    held: Value,
    local: bool,
    span: Span,
) -> Result<Value> {
    if is_watched(rt, name) {
        let bound =
            if local { Bound::new(&rt.heap, name, held) } else { Bound::global(rt, name, held) };
        rt.emit(span, EventKind::Lookup { name, value: bound.value, origin: bound.origin });
    }
    match contents(&rt.heap, held) {
        Value::UNBOUND => rt.unbound(name).map_err(|error| error.at(span)),
        Value::UNASSIGNED => Err(rt.unassigned_error(name).at(span)),
        value => Ok(value),
    }
}

impl<S: Scope, B: Binding> Inspect for Environment<S, B> {
    fn here(&self) -> Place {
        self.place()
    }

    fn come_back(&mut self, rt: &mut Runtime, place: Place) {
        self.restore(rt, place);
    }

    fn picture(&self, rt: &Runtime, limit: usize) -> Picture {
        self.bindings.store.picture(rt, limit)
    }

    fn visible(&mut self, rt: &mut Runtime) -> Vec<Bound> {
        let costs = rt.costs;
        let names = rt.globals.local_names().filter(|name| !rt.symbols.is_hidden(name.symbol()));
        let mut visible = Vec::new();
        for name in names.collect::<Vec<Name>>() {
            if let Some(&mut held) = self.bindings.store.lookup(rt, name) {
                visible.push(Bound::new(&rt.heap, name, held));
            }
        }
        rt.costs = costs;
        visible
    }

    fn captured(&mut self, rt: &mut Runtime, closure: Value) -> Option<Vec<Bound>> {
        let captured = closure.is(Kind::Closure).then(|| rt.heap.field(closure, 1));
        let captured = captured.filter(|&captured| captured != Value::UNSPECIFIED)?;
        let (costs, place) = (rt.costs, self.place());
        self.enter(rt, Entry::Scoped, captured);
        let visible = self.visible(rt);
        self.restore(rt, place);
        rt.costs = costs;
        Some(visible)
    }
}

impl<S: Scope, B: Binding> Trace for Environment<S, B> {
    fn trace(&self, tracer: &mut Tracer) {
        self.bindings.store.trace(tracer);
        tracer.visit_all(&self.bindings.notes);
    }

    fn bytes_held(&self) -> usize {
        self.bindings.store.bytes_held()
    }
}
