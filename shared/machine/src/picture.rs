//! A drawing of an environment that any strategy can make and any command can render.

use lisplab_runtime::{Name, Value};

use crate::Cells;

/// An environment as its strategy holds it.
#[derive(Clone, Debug, Default)]
pub struct Picture {
    /// Its structures, one per line.
    pub rows: Vec<Row>,
}

/// One structure: a list, a chain of frames, a set of cells, a stack.
#[derive(Clone, Debug)]
pub struct Row {
    /// What the strategy calls it.
    pub label: String,
    /// Its boxes, the one that is met first in front.
    pub groups: Vec<Group>,
    /// Whether each box points to the next, as opposed to standing beside it.
    pub linked: bool,
    /// Whether there are more boxes than are shown.
    pub cut: bool,
}

/// One box: the slots that were made together.
pub type Group = Vec<Slot>;

/// A name and what is held for it.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    /// The name.
    pub name: Name,
    /// What is held, or [`Value::UNBOUND`] for "there was no binding". [`crate::Bound::new`] reads it.
    pub held: Value,
}

impl Row {
    /// Up to `limit` boxes that each point to the next.
    pub fn chain(label: &str, groups: impl Iterator<Item = Group>, limit: usize) -> Row {
        Row { linked: true, ..Row::shelf(label, groups, limit) }
    }

    /// Up to `limit` boxes side by side.
    pub fn shelf(label: &str, mut groups: impl Iterator<Item = Group>, limit: usize) -> Row {
        let shown = groups.by_ref().take(limit).collect();
        Row { label: label.into(), groups: shown, linked: false, cut: groups.next().is_some() }
    }

    /// The value cells that are in use.
    pub fn cells(cells: &Cells<Value>, limit: usize) -> Row {
        Row::shelf("cells", cells.occupied().map(|(name, &held)| vec![Slot { name, held }]), limit)
    }
}
