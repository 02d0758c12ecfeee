//! How a dialect spells values, and so what parts each value has on the page.

use crate::{Kind, Object, Runtime, Value};

/// How a dialect spells values. The default is R7RS.
#[derive(Clone, Copy, Default)]
pub struct Notation {
    /// `(quote x)` prints as `'x`, `(function f)` as `#'f`, and a backquoted form as it is typed.
    pub abbreviate_quotes: bool,
    /// An odd symbol prints as it is, without `|bars|`.
    pub no_bars: bool,
    /// Asked first about every value. The flag is set for `display` and clear for `write`.
    pub hook: Option<Hook>,
}

type Hook = fn(&Runtime, Value, bool) -> Option<Spelling>;

/// A way to print a value other than the usual one.
pub enum Spelling {
    /// This text.
    Text(String),
    /// Another value in its place.
    Around {
        /// What comes before it.
        prefix: String,
        /// The other value.
        value: Value,
        /// What comes after it.
        suffix: &'static str,
    },
    /// The elements of a vector, between these two brackets.
    Elements(&'static str, &'static str),
}

/// A value as it is laid out on the page.
pub(crate) enum Shape {
    Atom,
    Pair,
    Record,
    Spelt(Spelling),
}

/// Values seen through a notation.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub(crate) rt: &'a Runtime,
    pub(crate) notation: Notation,
    pub(crate) display: bool,
}

impl View<'_> {
    #[inline]
    pub(crate) fn shape(&self, value: Value) -> Shape {
        if let Some(hook) = self.notation.hook
            && let Some(spelling) = hook(self.rt, value, self.display)
        {
            return Shape::Spelt(spelling);
        }
        match value.kind() {
            Some(Kind::Pair) => Shape::Pair,
            Some(Kind::Record) => Shape::Record,
            Some(Kind::Vector) => Shape::Spelt(Spelling::Elements("#(", ")")),
            Some(Kind::Values) => Shape::Spelt(Spelling::Elements("", "")),
            Some(Kind::Foreign) => Shape::Spelt(self.foreign(value)),
            _ => Shape::Atom,
        }
    }

    fn foreign(&self, value: Value) -> Spelling {
        let Some(Object::Foreign(foreign)) = self.rt.heap.object(value) else {
            unreachable!("the kind has been checked")
        };
        let name = foreign.type_name();
        match foreign.detail() {
            Some(value) => Spelling::Around { prefix: format!("#<{name} "), value, suffix: ">" },
            None => Spelling::Text(format!("#<{name}>")),
        }
    }

    /// The value that is printed in place number `index` inside `value`, if there is one.
    #[inline]
    pub(crate) fn part(&self, value: Value, index: usize) -> Option<Value> {
        let heap = &self.rt.heap;
        match self.shape(value) {
            Shape::Atom | Shape::Spelt(Spelling::Text(_)) => None,
            Shape::Pair => [heap.car(value), heap.cdr(value)].get(index).copied(),
            Shape::Record => heap.fields(value).get(index + 1).copied(),
            Shape::Spelt(Spelling::Elements(..)) => heap.fields(value).get(index).copied(),
            Shape::Spelt(Spelling::Around { value, .. }) => (index == 0).then_some(value),
        }
    }

    pub(crate) fn has_parts(&self, value: Value) -> bool {
        value.is_reference() && self.part(value, 0).is_some()
    }
}
