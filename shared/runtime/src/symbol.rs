//! Interned symbols, and the names that environments bind.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::Value;

/// A symbol. Two interned symbols are equal exactly when they are spelt alike.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct Symbol(pub(crate) u32);

/// One of the two namespaces that a symbol can be bound in.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub enum Space {
    /// Variables, and in a Lisp1 functions too.
    #[default]
    Variable,
    /// The functions of a Lisp2.
    Function,
}

/// A symbol in a namespace: what an environment binds.
///
/// Scopes and binding strategies see only names, which is why each serves a Lisp1 and a Lisp2.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct Name(u32);

impl Symbol {
    /// This symbol as the name of a variable.
    #[inline]
    pub const fn variable(self) -> Name {
        self.within(Space::Variable)
    }

    /// This symbol as a name in `space`.
    #[inline]
    pub const fn within(self, space: Space) -> Name {
        Name(self.0 << 1 | space as u32)
    }
}

impl Name {
    /// The symbol that spells the name.
    #[inline]
    pub const fn symbol(self) -> Symbol {
        Symbol(self.0 >> 1)
    }

    /// The namespace of the name.
    pub const fn space(self) -> Space {
        if self.0 & 1 == 0 { Space::Variable } else { Space::Function }
    }

    /// A small number of this name's own, for tables with one entry per name.
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The inverse of [`Name::index`].
    #[inline]
    pub const fn from_index(index: usize) -> Name {
        Name(index as u32)
    }

    /// The name as a word that the heap can hold.
    #[inline(always)]
    pub const fn to_value(self) -> Value {
        Value::count(self.index())
    }

    /// The inverse of [`Name::to_value`].
    #[inline(always)]
    pub const fn from_value(value: Value) -> Name {
        Name::from_index(value.to_count())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Birth {
    Interned,
    Uninterned,
    Hidden,
    AliasOf(Symbol),
}

/// The table of all symbols. A symbol lives as long as its runtime.
#[derive(Default)]
pub struct Symbols {
    entries: Vec<(Rc<str>, Birth)>,
    interned: FxHashMap<Rc<str>, Symbol>,
    gensyms: u64,
    bytes: usize,
}

impl Symbols {
    /// What a symbol costs besides its text: its entries here and its global cells.
    const OVERHEAD: usize = 96;

    fn add(&mut self, text: Rc<str>, birth: Birth) -> Symbol {
        self.bytes += text.len() + Self::OVERHEAD;
        self.entries.push((text, birth));
        Symbol(self.entries.len() as u32 - 1)
    }

    /// The one interned symbol spelt `text`.
    pub fn intern(&mut self, text: &str) -> Symbol {
        self.find(text).unwrap_or_else(|| {
            let text: Rc<str> = text.into();
            let symbol = self.add(text.clone(), Birth::Interned);
            self.interned.insert(text, symbol);
            symbol
        })
    }

    /// The interned symbol spelt `text`, if there is one yet.
    pub fn find(&self, text: &str) -> Option<Symbol> {
        self.interned.get(text).copied()
    }

    /// A symbol that equals no other, though it may be spelt like one.
    pub fn uninterned(&mut self, text: &str) -> Symbol {
        self.add(text.into(), Birth::Uninterned)
    }

    /// An uninterned symbol, numbered from 1 in each run so that output is repeatable.
    pub fn gensym(&mut self, prefix: &str) -> Symbol {
        self.gensyms += 1;
        self.uninterned(&format!("{prefix}{}", self.gensyms))
    }

    /// A symbol for a variable that a built-in form needs and no program may see.
    pub fn hidden(&mut self, purpose: &str) -> Symbol {
        self.add(purpose.into(), Birth::Hidden)
    }

    /// A renamed copy of `symbol`, for hygiene. It is spelt the same, and `quote` undoes it.
    pub fn alias(&mut self, symbol: Symbol) -> Symbol {
        let text = self.entries[symbol.0 as usize].0.clone();
        self.add(text, Birth::AliasOf(self.original(symbol)))
    }

    /// The symbol that `symbol` renames through any number of aliases, or itself.
    pub fn original(&self, symbol: Symbol) -> Symbol {
        match self.entries[symbol.0 as usize].1 {
            Birth::AliasOf(original) => original,
            _ => symbol,
        }
    }

    /// The spelling of `symbol`.
    pub fn text(&self, symbol: Symbol) -> &str {
        &self.entries[symbol.0 as usize].0
    }

    /// Whether reading its spelling gives `symbol` again.
    pub fn is_interned(&self, symbol: Symbol) -> bool {
        self.entries[symbol.0 as usize].1 == Birth::Interned
    }

    /// Whether `symbol` came from [`Symbols::hidden`].
    pub fn is_hidden(&self, symbol: Symbol) -> bool {
        self.entries[symbol.0 as usize].1 == Birth::Hidden
    }

    pub(crate) fn bytes(&self) -> usize {
        self.bytes
    }
}
