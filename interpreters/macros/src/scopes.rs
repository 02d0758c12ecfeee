//! The local bindings around the form that is being lowered.
//!
//! Each identifier has a stack of its meanings, so a look-up does not depend on how deep the code
//! is. A local macro can only be used inside its own scope, so all that it must remember of its
//! environment is how deep that was.

use lisplab_runtime::{Name, Symbol};
use rustc_hash::FxHashMap;

use crate::environment::Meaning;

/// What a scope can bind.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Key {
    /// A variable, a function or a keyword.
    Name(Name),
    /// The name of a block.
    Block(Symbol),
    /// Nothing: the entry says that a local macro's template mentions this spelling.
    Mention(Symbol),
    /// Nothing: the entry says that a binding of this name must be hidden from callees.
    Private(Name),
}

#[derive(Default)]
pub(crate) struct Scopes {
    /// The meanings of each key with the depth of their scopes, outermost first.
    stacks: FxHashMap<Key, Vec<(usize, Meaning)>>,
    /// The keys that the open scopes bind, and where each scope starts among them.
    keys: Vec<Key>,
    starts: Vec<usize>,
}

impl Scopes {
    /// How many scopes are open.
    pub(crate) fn depth(&self) -> usize {
        self.starts.len()
    }

    pub(crate) fn open(&mut self) {
        self.starts.push(self.keys.len());
    }

    pub(crate) fn close(&mut self) {
        for key in self.keys.drain(self.starts.pop().unwrap_or(0)..) {
            self.stacks.get_mut(&key).and_then(Vec::pop);
        }
    }

    /// Binds `key` in the innermost scope.
    pub(crate) fn bind(&mut self, key: Key, meaning: Meaning) {
        self.stacks.entry(key).or_default().push((self.starts.len(), meaning));
        self.keys.push(key);
    }

    /// The innermost meaning of `key` in the outermost `depth` scopes.
    pub(crate) fn find(&self, key: Key, depth: usize) -> Option<&Meaning> {
        let stack = self.stacks.get(&key)?;
        stack[..stack.partition_point(|(at, _)| *at <= depth)].last().map(|(_, meaning)| meaning)
    }

    /// Whether any open scope binds `key`.
    pub(crate) fn binds(&self, key: Key) -> bool {
        self.stacks.get(&key).is_some_and(|stack| !stack.is_empty())
    }

    /// Whether the innermost scope binds `key`.
    pub(crate) fn binds_innermost(&self, key: Key) -> bool {
        let innermost = self.stacks.get(&key).and_then(|stack| stack.last());
        innermost.is_some_and(|(at, _)| *at == self.depth())
    }

    /// Notes that a macro of the innermost scope mentions `symbol`.
    pub(crate) fn mention(&mut self, symbol: Symbol) {
        if self.depth() > 0 {
            self.bind(Key::Mention(symbol), Meaning::Global(symbol.variable()));
        }
    }
}
