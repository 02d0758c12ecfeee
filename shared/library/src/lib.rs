//! The built-in procedures, one file per topic.
//!
//! Each topic is a table of [`Primitive`]s. None of them knows which engine calls it.

pub mod control;
mod numbers;
pub mod records;

use std::sync::LazyLock;

use lisplab_runtime::{Primitive, Runtime};
use rustc_hash::FxHashMap;

/// Every topic's table.
static TOPICS: &[&[Primitive]] = &[
    // Control.
    control::CALLS,
    control::CONTINUATIONS,
    control::EVAL,
    control::EXCEPTIONS,
    control::EXTENTS,
    control::PARAMETERS,
    control::PROMISES,
    // Data.

    // Numbers.
    numbers::arithmetic::PRIMITIVES,
    numbers::predicates::PRIMITIVES,
    numbers::division::PRIMITIVES,
    numbers::exactness::PRIMITIVES,
    numbers::powers::PRIMITIVES,
    numbers::trigonometry::PRIMITIVES,
    numbers::complex::PRIMITIVES,
    numbers::bits::PRIMITIVES,
    numbers::random::PRIMITIVES,
    numbers::text::PRIMITIVES,
];

/// Every built-in procedure of the library.
pub fn all() -> impl Iterator<Item = &'static Primitive> {
    TOPICS.iter().copied().flatten()
}

/// The built-in procedure called `name`.
pub fn find(name: &str) -> Option<&'static Primitive> {
    static BY_NAME: LazyLock<FxHashMap<&str, &Primitive>> =
        LazyLock::new(|| all().map(|primitive| (primitive.name, primitive)).collect());
    BY_NAME.get(name).copied()
}

/// Binds every name of the library globally.
pub fn install(rt: &mut Runtime) {
    TOPICS.iter().for_each(|topic| rt.define_primitives(topic));
}
