//! What an identifier means: look in the local scopes, then behind its alias, then at top level.

use std::rc::Rc;

use lisplab_machine::Syntax;
use lisplab_runtime::{Name, Span, Symbol, Value};
use rustc_hash::FxHashMap;

use crate::limits::EXPRESSION;
use crate::lowering::Macro;
use crate::scopes::Key;
use crate::{Keyword, Lowering};

/// What an identifier stands for, in one namespace.
#[derive(Clone, PartialEq)]
pub(crate) enum Meaning {
    /// A local variable, and the depth of the scope that binds it.
    Local(Name, usize),
    /// A global variable.
    Global(Name),
    /// A built-in as a library imports it: out of reach of the program's definitions.
    BuiltIn(Value),
    /// A special form.
    Keyword(&'static Keyword),
    /// One of the program's macros.
    Macro(Rc<Macro>),
}

/// A top level: the program's, a library's, or that of an environment for `eval`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Default)]
pub(crate) struct Top(usize);

impl Top {
    pub(crate) const PROGRAM: Top = Top(0);
    /// Holds the top-level definitions of aliases. Each alias is unique, so they need only one.
    const INTRODUCED: Top = Top(1);
}

/// A place in the code, as far as the meaning of identifiers goes.
#[derive(Clone, Copy)]
pub(crate) struct Viewpoint {
    /// How many of the open scopes are around it.
    pub(crate) depth: usize,
    pub(crate) top: Top,
}

/// All that lasts from one top-level form to the next.
#[derive(Default)]
pub(crate) struct Environment {
    /// The dialect's keywords.
    pub(crate) keywords: FxHashMap<Symbol, &'static Keyword>,
    /// Whether the program sees only what it imports.
    pub(crate) is_sealed: bool,
    /// What each top level has defined or imported.
    meanings: FxHashMap<(Top, Name), Meaning>,
    /// The uninterned symbols that name the globals of a top level other than the program's.
    twins: FxHashMap<(Top, Symbol), Symbol>,
    /// What each alias renames, and where the macro that made it was defined.
    aliases: FxHashMap<Symbol, (Symbol, Viewpoint)>,
    tops: usize,
}

/// A top-level meaning that was replaced, to be put back if the form is malformed.
pub(crate) struct Replaced((Top, Name), Option<Meaning>);

impl Environment {
    /// A top level where nothing is bound.
    pub(crate) fn new_top(&mut self) -> Top {
        self.tops += 1;
        Top(Top::INTRODUCED.0 + self.tops)
    }

    /// What `top` has defined or imported `name` as.
    pub(crate) fn get(&self, top: Top, name: Name) -> Option<&Meaning> {
        self.meanings.get(&(top, name))
    }

    pub(crate) fn set(&mut self, top: Top, name: Name, meaning: Meaning) -> Replaced {
        let top = if self.aliases.contains_key(&name.symbol()) { Top::INTRODUCED } else { top };
        Replaced((top, name), self.meanings.insert((top, name), meaning))
    }

    pub(crate) fn restore(&mut self, Replaced(key, meaning): Replaced) {
        match meaning {
            Some(meaning) => self.meanings.insert(key, meaning),
            None => self.meanings.remove(&key),
        };
    }

    /// The dialect's keyword `symbol`, unless the program has opted out of those.
    pub(crate) fn keyword(&self, symbol: Symbol) -> Option<&'static Keyword> {
        let is_in_sight = |keyword: &&Keyword| {
            !self.is_sealed || matches!(keyword.name, "import" | "define-library")
        };
        self.keywords.get(&symbol).copied().filter(is_in_sight)
    }

    /// The names that the program has defined or imported.
    pub(crate) fn program_names(&self) -> impl Iterator<Item = Name> {
        self.meanings.keys().filter(|(top, _)| *top == Top::PROGRAM).map(|&(_, name)| name)
    }
}

impl Lowering<'_> {
    pub(crate) fn here(&self) -> Viewpoint {
        Viewpoint { depth: self.task.scopes.depth(), top: self.task.top }
    }

    pub(crate) fn meaning(&mut self, identifier: Name) -> Meaning {
        self.meaning_from(self.here(), identifier)
    }

    pub(crate) fn meaning_from(&mut self, mut view: Viewpoint, mut name: Name) -> Meaning {
        let environment = &self.expander.environment;
        loop {
            if let Some(meaning) = self.task.scopes.find(Key::Name(name), view.depth) {
                return meaning.clone();
            }
            let Some(renamed) = self.behind_alias(name.symbol(), &mut view) else { break };
            if let Some(meaning) = environment.get(Top::INTRODUCED, name) {
                return meaning.clone();
            }
            name = renamed.within(name.space());
        }
        if let Some(meaning) = environment.get(view.top, name) {
            return meaning.clone();
        }
        let sees_keywords = view.top == Top::PROGRAM && name.space() == self.function_space();
        match environment.keyword(name.symbol()) {
            Some(keyword) if sees_keywords => Meaning::Keyword(keyword),
            _ => Meaning::Global(self.own_global(view.top, name)),
        }
    }

    /// The symbol that `symbol` renames, if it is an alias. `view` moves to where that was written.
    pub(crate) fn behind_alias(&self, symbol: Symbol, view: &mut Viewpoint) -> Option<Symbol> {
        let &(renamed, home) = self.expander.environment.aliases.get(&symbol)?;
        *view = Viewpoint { depth: view.depth.min(home.depth), top: home.top };
        Some(renamed)
    }

    /// The global that a definition of `name` in `top` defines.
    pub(crate) fn own_global(&mut self, top: Top, name: Name) -> Name {
        let symbols = &mut self.evaluator.rt.symbols;
        if top == Top::PROGRAM || !symbols.is_interned(name.symbol()) {
            return name;
        }
        let twin =
            self.expander.environment.twins.entry((top, name.symbol())).or_insert_with(|| {
                let text = symbols.text(name.symbol()).to_owned();
                symbols.uninterned(&text)
            });
        twin.within(name.space())
    }

    /// Gives `name` a meaning at the current top level.
    pub(crate) fn bind_at_top_level(&mut self, name: Name, meaning: Meaning) {
        let replaced = self.expander.environment.set(self.task.top, name, meaning);
        self.task.replaced.push(replaced);
    }

    /// A fresh identifier that, unless something binds it, means what `symbol` does from `home`.
    pub(crate) fn alias(&mut self, symbol: Symbol, home: Viewpoint) -> Symbol {
        let alias = self.rt().symbols.alias(symbol);
        self.rt().charge_for_good(size_of::<(Symbol, Symbol, Viewpoint)>());
        self.task.room += EXPRESSION;
        self.expander.environment.aliases.insert(alias, (symbol, home));
        alias
    }

    /// An identifier for a rewritten form that means `keyword`, whatever the program has bound.
    pub fn reference(&mut self, keyword: &'static Keyword, span: Span) -> Syntax {
        let symbol = self.rt().symbols.intern(keyword.name);
        let alias = self.alias(symbol, Viewpoint { depth: 0, top: Top::PROGRAM });
        let name = alias.within(self.function_space());
        self.expander.environment.set(Top::INTRODUCED, name, Meaning::Keyword(keyword));
        Syntax::symbol(alias, span)
    }

    /// As [`Lowering::reference`], for the dialect's keyword called `name`.
    ///
    /// # Panics
    /// If the dialect has no such keyword.
    pub fn keyword(&mut self, name: &str, span: Span) -> Syntax {
        let symbol = self.rt().symbols.intern(name);
        self.reference(self.expander.environment.keywords[&symbol], span)
    }

    /// The special form that `syntax` names here, if it is an identifier that names one.
    pub fn as_keyword(&mut self, syntax: &Syntax) -> Option<&'static Keyword> {
        match self.meaning(syntax.as_symbol()?.within(self.function_space())) {
            Meaning::Keyword(keyword) => Some(keyword),
            _ => None,
        }
    }

    /// Whether `syntax` is an identifier that means the keyword `word`, such as `else`.
    pub fn means(&mut self, syntax: &Syntax, word: &str) -> bool {
        let Some(symbol) = syntax.as_symbol() else { return false };
        // In a Lisp2 it stands where a variable would, so a variable hides it too.
        let (variable, operator) = (symbol.variable(), symbol.within(self.function_space()));
        if variable != operator && matches!(self.meaning(variable), Meaning::Local(..)) {
            return false;
        }
        match self.meaning(operator) {
            Meaning::Keyword(keyword) => keyword.name == word,
            // Whoever imports only `cond` still means its `else`.
            Meaning::Global(name) => {
                self.text(name.symbol()) == word && !self.expander.defined.contains(&name)
            }
            _ => false,
        }
    }
}
