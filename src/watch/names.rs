//! Spelling names so that two variables never look alike.

use lisplab_runtime::{Name, Runtime, Space, Symbol};
use rustc_hash::FxHashMap;

/// Numbers the symbols that macros have renamed, in the order in which they are first shown.
#[derive(Default)]
pub(crate) struct Names {
    numbers: FxHashMap<Symbol, usize>,
    counts: FxHashMap<String, usize>,
}

impl Names {
    /// The spelling of `symbol`. A renamed `held` is `held·1`, and the next one `held·2`.
    pub fn symbol(&mut self, rt: &Runtime, symbol: Symbol) -> String {
        let text = rt.symbols.text(symbol);
        if rt.symbols.original(symbol) == symbol && !rt.symbols.is_hidden(symbol) {
            return text.to_owned();
        }
        let number = self.numbers.entry(symbol).or_insert_with(|| {
            *self.counts.entry(text.to_owned()).and_modify(|count| *count += 1).or_insert(1)
        });
        format!("{text}·{number}")
    }

    /// As [`Names::symbol`], with `#'` before the name of a Lisp2's function.
    pub fn name(&mut self, rt: &Runtime, name: Name) -> String {
        let mark = if name.space() == Space::Function { "#'" } else { "" };
        format!("{mark}{}", self.symbol(rt, name.symbol()))
    }
}
