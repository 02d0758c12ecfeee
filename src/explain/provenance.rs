//! What is remembered of the differences between two runs, so that each leads back to its cause.
//!
//! A value that differs is known by its two glimpses: wherever the runs hold `1` and `2` next, the
//! cause is the one that last gave them `1` and `2`. Only recent differences are kept.

use std::collections::BTreeMap;
use std::hash::Hash;
use std::rc::Rc;

use lisplab_runtime::{Glimpse, Name, Origin, Span, Value};
use rustc_hash::FxHashMap;

use super::runner::Sight;
use crate::watch::Action;

/// An event at which two runs part for a reason of their own, and not as a result of an earlier one.
pub(super) struct Parting {
    /// Later ones have larger numbers.
    pub number: usize,
    /// The index of its top-level form among the rows.
    pub row: usize,
    pub sort: Sort,
    /// Where the local binding that each run reaches is written.
    pub sites: [Span; 2],
    pub sights: [Sight; 2],
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Sort {
    /// One name reaches two bindings.
    Binding,
    /// The run on this side looks up a name that the other does not.
    LoneLookup(usize),
    /// One value is true for one run and false for the other.
    Truth,
    /// An assignment has two values.
    SetValue,
    /// One call reaches two functions.
    Callee,
    /// One built-in does two things with the same arguments.
    Primitive,
    /// One expression has two values.
    Value,
    /// One run has an error that the other does not, and catches it.
    Caught,
    /// The runs go on to different things, or one fails.
    Path,
}

impl Parting {
    /// Whether this is one name reaching the two bindings at `sites`.
    pub fn is_between(&self, sites: [Span; 2]) -> bool {
        self.sort == Sort::Binding && self.sites == sites
    }

    pub fn is_assignment(&self) -> bool {
        let Sight::Moment { moment, .. } = &self.sights[0] else { return false };
        matches!(moment.action, Action::Assign { .. })
    }
}

pub(super) type Cause = Rc<Parting>;

/// The earliest of some causes.
pub(super) fn earliest(causes: impl IntoIterator<Item = Option<Cause>>) -> Option<Cause> {
    causes.into_iter().flatten().min_by_key(|cause| cause.number)
}

/// A map that forgets what has not been set for a long time.
struct Recent<K> {
    young: FxHashMap<K, Cause>,
    old: FxHashMap<K, Cause>,
}

impl<K: Hash + Eq> Recent<K> {
    const GENERATION: usize = 1 << 15;

    fn get(&self, key: &K) -> Option<Cause> {
        self.young.get(key).or_else(|| self.old.get(key)).cloned()
    }

    fn set(&mut self, key: K, cause: Option<&Cause>) {
        if self.young.len() == Self::GENERATION {
            self.old = std::mem::take(&mut self.young);
        }
        match cause {
            Some(cause) => drop(self.young.insert(key, cause.clone())),
            None => drop((self.young.remove(&key), self.old.remove(&key))),
        }
    }
}

impl<K> Default for Recent<K> {
    fn default() -> Self {
        Recent { young: FxHashMap::default(), old: FxHashMap::default() }
    }
}

#[derive(Default)]
pub(super) struct Provenance {
    values: Recent<[Glimpse; 2]>,
    /// Why an object of the first run was given one value to hold, and its twin another.
    contents: Recent<(Value, [Glimpse; 2])>,
    /// For each run, the first reason why an object may not be as its twin is.
    objects: [Recent<Value>; 2],
    /// For each run, why a variable may not hold what it does in the other.
    locals: [Recent<usize>; 2],
    globals: [FxHashMap<Name, Cause>; 2],
    /// Why each piece of text last differed in this form, by where it starts.
    texts: BTreeMap<(u32, u32), Cause>,
    /// From each serial of the first run on, by how much those of the second run are ahead.
    leads: Vec<(usize, Option<isize>)>,
    /// The cause of the latest difference in this form.
    pub latest: Option<Cause>,
    /// The loose ends of the calls under way, oldest first.
    loose: Vec<LooseEnd>,
    /// The first cause of any difference.
    first: Option<Cause>,
    /// The latest two objects which one name reached and which only look alike.
    pub look_alike: Option<([Value; 2], Cause)>,
}

/// A difference that went into a branch or a built-in, and has not been seen to come out.
struct LooseEnd {
    depth: usize,
    text: Span,
    cause: Cause,
}

impl Provenance {
    const MOST_LEADS: usize = 1 << 16;
    const MOST_LOOSE_ENDS: usize = 64;

    pub fn start_form(&mut self) {
        self.texts.clear();
        self.loose.clear();
        self.latest = None;
    }

    /// Notes that what `text` gives to the call at `depth` may differ because of `cause`.
    pub fn leave_loose(&mut self, depth: usize, text: Span, cause: &Cause) {
        let is_same = |end: &mut LooseEnd| end.depth == depth && end.text == text;
        let before = self.loose.pop_if(is_same).map(|end| end.cause);
        let cause = before.filter(|it| it.number < cause.number).unwrap_or_else(|| cause.clone());
        if self.loose.len() == Self::MOST_LOOSE_ENDS {
            self.loose.remove(0);
        }
        self.loose.push(LooseEnd { depth, text, cause });
    }

    /// The cause of the latest loose end, if it is that of the call at `depth`.
    pub fn loose_at(&self, depth: usize) -> Option<Cause> {
        self.loose.last().filter(|end| end.depth == depth).map(|end| end.cause.clone())
    }

    /// Notes that an effect of `cause` has been seen.
    pub fn tie_up(&mut self, cause: &Cause) {
        self.loose.pop_if(|end| Rc::ptr_eq(&end.cause, cause));
    }

    /// Forgets what the call at `depth` has computed and dropped.
    pub fn end_call(&mut self, depth: usize) {
        self.loose.retain(|end| end.depth < depth);
    }

    /// The likeliest cause of a difference whose trail is lost.
    pub fn likeliest(&self) -> Option<Cause> {
        let loose = self.loose.last().map(|end| &end.cause);
        let alike = self.look_alike.as_ref().map(|(_, cause)| cause);
        loose.or(self.latest.as_ref()).or(self.first.as_ref()).or(alike).cloned()
    }

    pub fn of_contents(&self, holders: [Value; 2], values: [Glimpse; 2]) -> Option<Cause> {
        self.contents.get(&(holders[0], values))
    }

    pub fn note_contents(&mut self, holders: [Value; 2], values: [Glimpse; 2], cause: &Cause) {
        self.contents.set((holders[0], values), Some(cause));
    }

    pub fn of_objects(&self, objects: [Value; 2]) -> Option<Cause> {
        earliest([0, 1].map(|side| self.objects[side].get(&objects[side])))
    }

    pub fn note_objects(&mut self, objects: [Value; 2], cause: &Cause) {
        (0..2).for_each(|side| self.note_object(side, objects[side], cause));
    }

    pub fn note_object(&mut self, side: usize, object: Value, cause: &Cause) {
        let first = self.objects[side].get(&object).unwrap_or_else(|| cause.clone());
        self.objects[side].set(object, Some(&first));
    }

    pub fn of_values(&self, values: [Glimpse; 2]) -> Option<Cause> {
        self.values.get(&values)
    }

    pub fn note_values(&mut self, values: [Glimpse; 2], cause: &Cause) {
        self.values.set(values, Some(cause));
    }

    pub fn of_variable(&self, side: usize, name: Name, origin: Origin) -> Option<Cause> {
        match origin {
            Origin::Local { serial, .. } => self.locals[side].get(&serial),
            _ => self.globals[side].get(&name).cloned(),
        }
    }

    pub fn note_variable(&mut self, side: usize, name: Name, origin: Origin, why: Option<&Cause>) {
        match (origin, why) {
            (Origin::Local { serial, .. }, _) => self.locals[side].set(serial, why),
            (_, Some(cause)) => drop(self.globals[side].insert(name, cause.clone())),
            // The binding that this one hides will come back as it was.
            (Origin::Special(_), None) => {}
            (_, None) => drop(self.globals[side].remove(&name)),
        }
    }

    /// The cause of the leftmost difference inside `span`.
    pub fn of_text(&self, span: Span) -> Option<Cause> {
        let mut inside = self.texts.range((span.source.0, span.start)..(span.source.0, span.end));
        inside.next().map(|(_, cause)| cause.clone())
    }

    pub fn note_text(&mut self, span: Span, cause: &Cause) {
        self.texts.insert((span.source.0, span.start), cause.clone());
        self.first.get_or_insert_with(|| cause.clone());
        self.latest = Some(cause.clone());
    }

    /// Notes that the first run has made the binding `ours`, and the second run its twin, if any.
    pub fn pair(&mut self, ours: usize, theirs: Option<usize>) {
        let lead = theirs.map(|theirs| theirs as isize - ours as isize);
        if self.leads.last().is_none_or(|&(_, latest)| latest != lead) {
            if self.leads.len() == Self::MOST_LEADS {
                self.leads.drain(..Self::MOST_LEADS / 2);
            }
            self.leads.push((ours, lead));
        }
    }

    /// Whether two bindings that one form made are known to come from different runs of that form.
    pub fn are_unpaired(&self, ours: usize, theirs: usize) -> bool {
        let known = &self.leads[..self.leads.partition_point(|&(from, _)| from <= ours)];
        let lead = known.last().and_then(|&(_, lead)| lead);
        lead.is_some_and(|lead| lead != theirs as isize - ours as isize)
    }
}
