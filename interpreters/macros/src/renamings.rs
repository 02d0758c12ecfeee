//! Identifiers from a `syntax-rules` template, on their way through a macro that is a procedure.
//!
//! A procedure compares symbols with `eq?`, and knows nothing of renaming. So it is given the plain
//! symbol, which is renamed again in its result. That cannot be done for a symbol that its operands
//! have in two versions, and those stay as they are.

use lisplab_machine::{Shape, Syntax};
use lisplab_runtime::{Symbol, Symbols, deeper};
use rustc_hash::FxHashMap;

/// Symbols, and what to replace each by.
pub(crate) struct Renamings(FxHashMap<Symbol, Symbol>);

impl Renamings {
    /// From each alias among `operands` that is the only version of its symbol, to that symbol.
    pub(crate) fn to_plain(symbols: &Symbols, operands: &[Syntax]) -> Renamings {
        let mut versions: FxHashMap<Symbol, Option<Symbol>> = FxHashMap::default();
        let mut pending = Vec::from_iter(operands);
        while let Some(part) = pending.pop() {
            match &part.shape {
                &Shape::Symbol(symbol) => {
                    let only = versions.entry(symbols.original(symbol)).or_insert(Some(symbol));
                    *only = only.filter(|&only| only == symbol);
                }
                Shape::List(items) | Shape::Dotted(items) | Shape::Vector(items) => {
                    pending.extend(items.iter())
                }
                _ => {}
            }
        }
        let aliases = versions.into_iter().filter_map(|(plain, only)| Some((only?, plain)));
        Renamings(aliases.filter(|(alias, plain)| alias != plain).collect())
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn inverse(self) -> Renamings {
        Renamings(self.0.into_iter().map(|(from, to)| (to, from)).collect())
    }

    pub(crate) fn apply(&self, syntax: &Syntax) -> Syntax {
        let all = |parts: &[Syntax]| parts.iter().map(|part| deeper(|| self.apply(part))).collect();
        match (&syntax.shape, syntax.split_tail()) {
            (Shape::Symbol(symbol), _) => {
                Syntax::symbol(*self.0.get(symbol).unwrap_or(symbol), syntax.span)
            }
            (Shape::List(items), _) => Syntax::list(all(items), syntax.span),
            (Shape::Vector(items), _) => Syntax::vector(all(items), syntax.span),
            (Shape::Dotted(_), (parts, Some(tail))) => {
                Syntax::dotted(all(parts), self.apply(tail), syntax.span)
            }
            _ => syntax.clone(),
        }
    }
}
