//! Tail calls in constant space, though the callee can see its caller's bindings.
//!
//! The bindings made since the last frame was pushed will all end at the same moment. So if a new
//! one shadows one of them, it does so for good, and the old one can go:
//!
//! ```text
//! (ping left) → (pong rest) → (ping left)
//!
//! [rest] ─▶ [left] ─▶ floor      becomes      [left'] ─▶ [rest] ─▶ floor
//! ```
//!
//! The notes are `[floor, own]`: the environment under those bindings, and the list of their names.

use lisplab_machine::{Binding, Bindings};
use lisplab_runtime::{Kind, Name, Runtime, Value};
use smallvec::SmallVec;

/// Drops the bindings that `names` are about to shadow for good, and notes `names`.
#[inline(always)]
pub(crate) fn make_way_for<B: Binding>(
    rt: &mut Runtime,
    bindings: &mut Bindings<B>,
    names: &[Name],
) {
    let [mut floor, mut own] = bindings.notes;
    if own == Value::NIL {
        floor = bindings.store.current();
    } else if rt.heap.items(own).map(Name::from_value).eq(names.iter().rev().copied()) {
        // The commonest tail call, of a function to itself, keeps nothing.
        return bindings.switch(rt, floor);
    } else if rt.heap.items(own).any(|name| names.contains(&Name::from_value(name))) {
        own = rebuild_without(rt, bindings, names);
    }
    bindings.notes = [floor, note(rt, own, names)];
}

#[inline(always)]
fn note(rt: &mut Runtime, mut own: Value, names: &[Name]) -> Value {
    for name in names {
        own = rt.heap.cons(name.to_value(), own);
    }
    own
}

/// Goes down to the floor, binds again what is not `shadowed`, and gives the list of those names.
fn rebuild_without<B: Binding>(
    rt: &mut Runtime,
    bindings: &mut Bindings<B>,
    shadowed: &[Name],
) -> Value {
    let [floor, own] = bindings.notes;
    let mut kept: SmallVec<[Name; 8]> =
        rt.heap.items(own).map(Name::from_value).filter(|name| !shadowed.contains(name)).collect();
    kept.reverse();
    let cells: SmallVec<[Value; 8]> =
        kept.iter().map(|&name| share(rt, &mut bindings.store, name)).collect();
    bindings.switch(rt, floor);
    if !kept.is_empty() {
        bindings.store.extend(rt, &kept, &cells);
    }
    note(rt, Value::NIL, &kept)
}

/// Moves the value of `name` into a cell. A closure or a continuation may keep the old
/// environment, and must still see the assignments made in the new one.
fn share<B: Binding>(rt: &mut Runtime, store: &mut B, name: Name) -> Value {
    // The program did not ask for these look-ups, so they are not among its costs.
    let costs = rt.costs;
    let mut held = *store.lookup(rt, name).expect("the notes list only what is bound");
    if !held.is(Kind::Cell) {
        held = rt.heap.block(Kind::Cell, &[held]);
        *store.lookup(rt, name).expect("it was found just now") = held;
    }
    rt.costs = costs;
    held
}
