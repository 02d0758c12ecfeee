#![doc = include_str!("../README.md")]

mod bytevectors;
mod characters;
pub mod control;
mod equivalence;
mod filtering;
mod folding;
mod hash_tables;
mod lists;
mod mapping;
mod numbers;
mod ordering;
mod pairs;
mod ports;
pub mod records;
mod sequences;
mod sorting;
mod strings;
pub mod subset;
mod symbols;
mod system;
mod vectors;
mod walk;

use std::sync::LazyLock;

use lisplab_runtime::{Primitive, Runtime, Value};
use rustc_hash::FxHashMap;

pub use crate::hash_tables::{Keys, Table};
pub use crate::ports::Current;
pub use crate::ports::input::open_input_string;
pub use crate::ports::output::{at_line_start, open_output_string, output_string, write_text};
pub use crate::strings::string_of;
pub use crate::system::FEATURES;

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
    equivalence::EQUIVALENCE,
    pairs::PAIRS,
    pairs::PATHS,
    lists::LISTS,
    lists::parts::PARTS,
    lists::searching::SEARCHING,
    mapping::MAPPING,
    filtering::FILTERING,
    folding::FOLDING,
    sorting::SORTING,
    symbols::SYMBOLS,
    characters::CHARACTERS,
    characters::COMPARISONS,
    characters::CASELESS_COMPARISONS,
    strings::STRINGS,
    strings::COMPARISONS,
    strings::CASELESS_COMPARISONS,
    strings::text::TEXT,
    vectors::VECTORS,
    bytevectors::BYTEVECTORS,
    hash_tables::HASH_TABLES,
    ports::PORTS,
    ports::input::INPUT,
    ports::output::OUTPUT,
    system::SYSTEM,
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

/// The name of `primitive`, if it is the library's own. A dialect's `+` may have another meaning.
pub fn standard_name(primitive: &Primitive) -> Option<&'static str> {
    find(primitive.name)
        .filter(|&standard| std::ptr::eq(standard, primitive))
        .map(|standard| standard.name)
}

/// Binds every name of the library globally.
pub fn install(rt: &mut Runtime) {
    TOPICS.iter().for_each(|topic| rt.define_primitives(topic));
    for (name, current) in Current::NAMED {
        // A Lisp2 calls it as a function, and hands it to `parameterize` as a variable.
        let parameter = current.parameter(rt);
        rt.define_function(name, parameter);
        rt.define_variable(name, parameter);
    }
    let constants = [
        ("t", rt.boolean(true)),
        ("true", rt.boolean(true)),
        ("false", rt.boolean(false)),
        ("nil", Value::NIL),
        ("the-empty-stream", Value::NIL),
        ("stream-nil", Value::NIL),
        ("user-initial-environment", Value::MISSING),
        ("system-global-environment", Value::MISSING),
    ];
    constants.into_iter().for_each(|(name, value)| rt.define_variable(name, value));
}

#[cfg(test)]
mod tests;
