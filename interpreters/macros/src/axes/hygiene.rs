//! The `macros` axis: whether the identifiers of a template are renamed.
//!
//! Each expansion replaces a template's `tmp` by a fresh alias `tmp'`. If the expansion binds
//! `tmp'`, nothing that the user wrote can refer to it. If it does not, `tmp'` means what `tmp`
//! meant where the macro was defined, whatever the user has bound since.

use lisplab_runtime::Symbol;
use rustc_hash::FxHashMap;

use crate::Lowering;
use crate::environment::{Meaning, Viewpoint};

/// Whether the program's `syntax-rules` macros rename.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub enum Hygiene {
    /// They do, as R7RS requires.
    #[default]
    Hygienic,
    /// They only substitute.
    Naive,
}

/// The renaming of one expansion.
pub(crate) struct Renamer {
    /// Where the macro was defined.
    home: Viewpoint,
    aliases: FxHashMap<Symbol, Symbol>,
}

impl Renamer {
    pub(crate) fn new(home: Viewpoint) -> Renamer {
        Renamer { home, aliases: FxHashMap::default() }
    }

    /// What the template's `symbol` becomes in the expansion.
    pub(crate) fn rename(&mut self, cx: &mut Lowering, symbol: Symbol) -> Symbol {
        match cx.settings().hygiene {
            Hygiene::Naive => symbol,
            Hygiene::Hygienic => {
                *self.aliases.entry(symbol).or_insert_with(|| cx.alias(symbol, self.home))
            }
        }
    }

    /// Whether the `literal` of a pattern matches the identifier `used` in the form.
    pub(crate) fn matches(&self, cx: &mut Lowering, literal: Symbol, used: Symbol) -> bool {
        let spelt_alike = cx.original(literal) == cx.original(used);
        if cx.settings().hygiene == Hygiene::Naive {
            return spelt_alike;
        }
        let space = cx.function_space();
        let wanted = cx.meaning_from(self.home, literal.within(space));
        let found = cx.meaning(used.within(space));
        // Each library has globals of its own, but a word that is free in two is the same word.
        let is_free = |meaning| matches!(meaning, &Meaning::Global(_) | &Meaning::BuiltIn(_));
        wanted == found || (spelt_alike && is_free(&wanted) && is_free(&found))
    }
}

impl Lowering<'_> {
    /// Notes that the templates of a macro defined here mention `symbols`.
    pub(crate) fn protect(&mut self, symbols: &[Symbol]) {
        if self.settings().hygiene == Hygiene::Hygienic {
            for &symbol in symbols {
                let original = self.original(symbol);
                self.task.scopes.mention(original);
            }
        }
    }
}
