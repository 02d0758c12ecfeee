//! Finds the values that need a datum label: `#0=(a . #0#)`.

use rustc_hash::FxHashMap;

use super::notation::View;
use crate::{Result, Value};

/// A value with no more parts than this, at all depths, is known to be a tree without a table.
const SMALL: usize = 2000;

/// Which values get a label.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sharing {
    /// Enough of them to break every cycle.
    Cycles,
    /// All that appear twice.
    All,
}

/// The values that need a label, each with its number once it has appeared.
#[derive(Default)]
pub(crate) struct Labels {
    numbers: FxHashMap<Value, Option<usize>>,
    given: usize,
    /// At least how many bytes the text has. Sharing can make it exponential in the data.
    pub(crate) least_length: usize,
}

/// The appearance of a labelled value.
pub(crate) enum Label {
    Definition(usize),
    Reference(usize),
}

/// A value whose parts are being searched.
struct Visit {
    value: Value,
    next_part: usize,
    length: usize,
}

impl Labels {
    /// Searches `root` in the order of printing, and gives up after `max_steps`.
    pub(crate) fn find(
        view: View<'_>,
        root: Value,
        sharing: Sharing,
        max_steps: usize,
    ) -> Result<Labels> {
        let mut labels = Labels::default();
        if !view.has_parts(root) || sharing == Sharing::Cycles && is_small_tree(view, root) {
            return Ok(labels);
        }
        // The length of a value when it appears again, or `None` while the search is inside it.
        let mut lengths = FxHashMap::from_iter([(root, None)]);
        let mut path = vec![Visit { value: root, next_part: 0, length: 1 }];
        for step in 1..max_steps {
            if step.is_multiple_of(1 << 16) {
                view.rt.meter.check_clock()?;
            }
            let Some(visit) = path.last_mut() else { break };
            let part = view.part(visit.value, visit.next_part);
            visit.next_part += 1;
            let length = match part {
                None => {
                    labels.least_length = labels.least_length.max(visit.length);
                    let length = if labels.has(visit.value) { 1 } else { visit.length };
                    lengths.insert(visit.value, Some(length));
                    path.pop();
                    length
                }
                Some(atom) if !view.has_parts(atom) => {
                    view.rt.heap.as_string(atom).map_or(0, <[_]>::len)
                }
                Some(part) => match lengths.get(&part) {
                    None => {
                        lengths.insert(part, None);
                        path.push(Visit { value: part, next_part: 0, length: 1 });
                        0
                    }
                    Some(&Some(length)) if sharing == Sharing::Cycles => length,
                    Some(_) => {
                        labels.numbers.insert(part, None);
                        1
                    }
                },
            };
            if let Some(visit) = path.last_mut() {
                visit.length = visit.length.saturating_add(length);
            }
        }
        Ok(labels)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.numbers.is_empty()
    }

    #[inline]
    pub(crate) fn has(&self, value: Value) -> bool {
        !self.is_empty() && self.numbers.contains_key(&value)
    }

    /// Notes an appearance of `value`, and gives its label if it needs one.
    #[inline]
    pub(crate) fn meet(&mut self, value: Value) -> Option<Label> {
        Some(match self.numbers.get_mut(&value)? {
            Some(number) => Label::Reference(*number),
            unnumbered => {
                self.given += 1;
                Label::Definition(*unnumbered.insert(self.given - 1))
            }
        })
    }
}

fn is_small_tree(view: View<'_>, root: Value) -> bool {
    let mut pending = vec![root];
    let mut count = 0;
    while let Some(value) = pending.pop() {
        for part in (0..).map_while(|index| view.part(value, index)) {
            count += 1;
            if count > SMALL {
                return false;
            }
            if part.is_reference() {
                pending.push(part);
            }
        }
    }
    true
}
