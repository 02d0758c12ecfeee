//! The shared special forms, one file per topic.

mod basic;
mod blocks;
mod conditionals;
mod control;
mod definitions;
mod lets;
mod loops;
mod macros;
mod quasiquote;
mod records;
mod values;

pub(crate) use control::PROCEDURES;
pub use loops::Turns;

use crate::{Keyword, libraries};

/// Every topic's table.
pub(crate) static TOPICS: &[&[Keyword]] = &[
    basic::KEYWORDS,
    blocks::KEYWORDS,
    conditionals::KEYWORDS,
    control::KEYWORDS,
    definitions::KEYWORDS,
    lets::KEYWORDS,
    loops::KEYWORDS,
    macros::KEYWORDS,
    quasiquote::KEYWORDS,
    records::KEYWORDS,
    values::KEYWORDS,
    libraries::KEYWORDS,
    libraries::INCLUSIONS,
];

/// The shared form called `name`, even in a dialect that has replaced it.
pub fn built_in(name: &str) -> Option<&'static Keyword> {
    TOPICS.iter().copied().flatten().find(|keyword| keyword.name == name)
}
