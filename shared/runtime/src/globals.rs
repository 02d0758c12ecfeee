//! The global environment: one cell per name.

use rustc_hash::FxHashMap;

use crate::{Name, Origin, Span, Trace, Tracer, Value};

#[derive(Clone, Copy, Default)]
struct Notes {
    bound_locally: bool,
    claimed: bool,
    relied_on: bool,
}

/// The global value of every name, and what is known about how the program uses it.
#[derive(Default)]
pub struct Globals {
    cells: Vec<Value>,
    notes: Vec<Notes>,
    sites: FxHashMap<Name, Span>,
    broken_promises: Vec<Name>,
    /// The places where special variables are bound, and in a watched run those now in force.
    binders: Vec<(Name, Span)>,
    binders_in_force: FxHashMap<Name, usize>,
}

impl Globals {
    /// The global value of `name`, or [`Value::UNBOUND`].
    #[inline(always)]
    pub fn cell(&self, name: Name) -> Value {
        self.cells.get(name.index()).copied().unwrap_or(Value::UNBOUND)
    }

    /// The global value of `name`, if it has one.
    #[inline(always)]
    pub fn get(&self, name: Name) -> Option<Value> {
        Some(self.cell(name)).filter(|&value| value != Value::UNBOUND)
    }

    /// Gives `name` a global value, or with [`Value::UNBOUND`] takes it away.
    #[inline]
    pub fn set(&mut self, name: Name, value: Value) {
        if std::mem::take(&mut self.notes_mut(name).relied_on) {
            self.broken_promises.push(name);
        }
        self.cells[name.index()] = value;
    }

    /// As [`Globals::set`], but only if `name` has a value and nobody relies on it. Says whether so.
    #[inline(always)]
    pub fn set_quietly(&mut self, name: Name, value: Value) -> bool {
        let is_quiet = self.get(name).is_some() && !self.notes[name.index()].relied_on;
        if is_quiet {
            self.cells[name.index()] = value;
        }
        is_quiet
    }

    /// As [`Globals::set`], and remembers where the program defined the name.
    pub fn define(&mut self, name: Name, value: Value, site: Span) {
        self.set(name, value);
        self.sites.insert(name, site);
    }

    /// Where the program last defined `name`. A built-in has no site.
    pub fn site(&self, name: Name) -> Option<Span> {
        self.sites.get(&name).copied()
    }

    /// Records that a form at `site` binds the special variable `name`, and numbers that binder.
    pub fn add_binder(&mut self, name: Name, site: Span) -> usize {
        self.binders.push((name, site));
        self.binders.len() - 1
    }

    /// The name and the site of a binder.
    pub fn binder(&self, binder: usize) -> (Name, Span) {
        self.binders[binder]
    }

    /// Notes which binder's value the cell of `name` now holds, if any, and gives the one before.
    pub fn swap_binder(&mut self, name: Name, binder: Option<usize>) -> Option<usize> {
        match binder {
            Some(binder) => self.binders_in_force.insert(name, binder),
            None => self.binders_in_force.remove(&name),
        }
    }

    /// The special variables that some form has bound, in the order of their binders.
    pub fn specials_in_force(&self) -> Vec<Name> {
        let mut binders: Vec<usize> = self.binders_in_force.values().copied().collect();
        binders.sort_unstable();
        binders.into_iter().map(|binder| self.binder(binder).0).collect()
    }

    /// Forgets the binders in force. Only a watched run keeps track of them.
    pub fn forget_binders(&mut self) {
        self.binders_in_force.clear();
    }

    /// Which binding the cell of `name` stands for, given that it has a value.
    pub fn origin(&self, name: Name) -> Origin {
        match self.binders_in_force.get(&name) {
            Some(&binder) => Origin::Special(self.binder(binder).1),
            None => self.site(name).map_or(Origin::BuiltIn, Origin::Global),
        }
    }

    /// Every name that has a global value.
    pub fn names(&self) -> impl Iterator<Item = Name> {
        (0..self.cells.len()).map(Name::from_index).filter(|&name| self.get(name).is_some())
    }

    #[inline]
    fn notes_mut(&mut self, name: Name) -> &mut Notes {
        if name.index() >= self.cells.len() {
            self.cells.resize(name.index() + 1, Value::UNBOUND);
            self.notes.resize(name.index() + 1, Notes::default());
        }
        &mut self.notes[name.index()]
    }

    /// Records that some form binds `name` locally.
    #[inline]
    pub fn note_bound_locally(&mut self, name: Name) {
        self.notes_mut(name).bound_locally = true;
    }

    /// Whether any form binds `name` locally. If none does, no environment need be searched for it.
    #[inline(always)]
    pub fn is_bound_locally(&self, name: Name) -> bool {
        self.notes.get(name.index()).is_some_and(|notes| notes.bound_locally)
    }

    /// Every name that some form binds locally.
    pub fn local_names(&self) -> impl Iterator<Item = Name> {
        (0..self.notes.len()).map(Name::from_index).filter(|&name| self.is_bound_locally(name))
    }

    /// Records that the program defines or assigns `name` somewhere, perhaps not yet reached.
    pub fn claim(&mut self, name: Name) {
        self.notes_mut(name).claimed = true;
    }

    /// Whether the program defines or assigns `name` somewhere.
    pub fn is_claimed(&self, name: Name) -> bool {
        self.notes.get(name.index()).is_some_and(|notes| notes.claimed)
    }

    /// Asks to be told, through [`Globals::take_changed`], when `name` is next set.
    pub fn rely_on(&mut self, name: Name) {
        self.notes_mut(name).relied_on = true;
    }

    /// Whether [`Globals::take_changed`] has anything to give.
    #[inline(always)]
    pub fn any_changed(&self) -> bool {
        !self.broken_promises.is_empty()
    }

    /// A name that was relied on and has been set since.
    pub fn take_changed(&mut self) -> Option<Name> {
        self.broken_promises.pop()
    }
}

impl Trace for Globals {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit_all(&self.cells);
    }
}
