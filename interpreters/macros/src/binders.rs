//! Opening and closing the scope of a binding form, and choosing core names for its variables.

use lisplab_machine::{Binders, Entry, ExprId, Form, Let, Letrec, Syntax};
use lisplab_runtime::{Error, Name, Result, Space, Span, Truth};

use crate::body::Home;
use crate::environment::Meaning;
use crate::scopes::Key;
use crate::{Lowering, Target};

/// An identifier in its namespace, and where the form that binds it has it written.
pub type Binder = (Name, Span);

/// An open scope.
#[must_use = "a scope must be closed"]
pub struct Frame {
    pub(crate) binders: Binders,
    /// The special variables that it binds, each with the temporary that stands in `binders`.
    pub(crate) specials: Vec<(Binder, Name)>,
    /// The special variables that it binds as a `letrec` does, before they have values.
    awaited: Vec<Binder>,
    /// How many block tokens had been used when it was opened.
    tokens: usize,
}

/// A body and what its core form must bind.
pub struct Enclosed {
    /// The core variables, one for each binder.
    pub binders: Binders,
    /// The tokens of the blocks that the body leaves, if the scope rule would hide them from it.
    pub carried: Vec<Name>,
    /// The body, inside the bindings of any special variables.
    pub body: ExprId,
}

impl Lowering<'_> {
    /// Opens a scope that binds `binders`, which must all differ.
    pub fn open(&mut self, binders: &[Binder]) -> Result<Frame> {
        let mut frame = self.open_empty();
        for &(identifier, site) in binders {
            self.check_unbound(identifier, site)?;
            let name = match self.special(identifier) {
                Some(global) => {
                    let temporary = self.hidden("special");
                    self.task.scopes.bind(Key::Name(identifier), Meaning::Global(global));
                    frame.specials.push(((global, site), temporary));
                    temporary
                }
                None => self.bind_local(identifier),
            };
            frame.push(name, site);
        }
        Ok(frame)
    }

    pub(crate) fn open_empty(&mut self) -> Frame {
        self.task.scopes.open();
        let tokens = self.task.tokens.len();
        Frame { binders: Binders::default(), specials: Vec::new(), awaited: Vec::new(), tokens }
    }

    /// Adds to the innermost scope, `frame`, a variable that its body will initialise.
    pub(crate) fn bind_recursively(&mut self, frame: &mut Frame, binder: Binder) -> Result<Target> {
        let (identifier, site) = binder;
        self.check_unbound(identifier, site)?;
        if let Some(name) = self.special(identifier) {
            self.task.scopes.bind(Key::Name(identifier), Meaning::Global(name));
            frame.awaited.push((name, site));
            return Ok(Target { name, site, home: Home::Special });
        }
        let name = self.bind_local(identifier);
        frame.push(name, site);
        Ok(Target { name, site, home: Home::Local })
    }

    /// Whether `identifier` is a symbol that the dialect evaluates to itself.
    pub(crate) fn is_constant(&self, identifier: Name) -> bool {
        let text = self.text(identifier.symbol());
        self.expander.tolerance.constant_symbols
            && identifier.space() == Space::Variable
            && (text.starts_with(':') || matches!(text, "t" | "nil") && self.truth() == Truth::Nil)
    }

    /// Forbids any later binding of the global variable `name`, and any assignment to it.
    pub fn declare_constant(&mut self, name: Name) {
        self.expander.constants.insert(name);
    }

    pub(crate) fn check_not_constant(&self, identifier: Name, site: Span) -> Result<()> {
        if !self.is_constant(identifier) && !self.expander.constants.contains(&identifier) {
            return Ok(());
        }
        let message = format!("{} is a constant, not a variable", self.text(identifier.symbol()));
        Err(Error::syntax(site, message).with_help("give the variable another name"))
    }

    /// Fails if the innermost scope already binds `identifier`.
    pub(crate) fn check_unbound(&self, identifier: Name, site: Span) -> Result<()> {
        self.check_not_constant(identifier, site)?;
        if !self.task.scopes.binds_innermost(Key::Name(identifier)) {
            return Ok(());
        }
        let message = format!("{} is bound twice in one form", self.text(identifier.symbol()));
        Err(Error::syntax(site, message).with_help("give each a name of its own"))
    }

    /// Binds `identifier` in the innermost scope, and gives its core variable.
    ///
    /// That is the identifier itself, as dynamic scope needs, unless it would hide an outer
    /// variable from a local macro that refers to it.
    pub(crate) fn bind_local(&mut self, identifier: Name) -> Name {
        let (scopes, symbol) = (&self.task.scopes, identifier.symbol());
        let would_capture = scopes.binds(Key::Name(identifier))
            && scopes.binds(Key::Mention(self.original(symbol)));
        let is_private = scopes.binds(Key::Private(identifier));
        let symbol =
            if would_capture || is_private { self.rt().symbols.alias(symbol) } else { symbol };
        let (name, depth) = (symbol.within(identifier.space()), self.task.scopes.depth());
        self.task.scopes.bind(Key::Name(identifier), Meaning::Local(name, depth));
        name
    }

    /// Lowers `form` so that only its own text sees its bindings of `names`, whatever the scope rule.
    pub fn with_private(&mut self, names: &[Name], form: &Syntax) -> Result<ExprId> {
        self.task.scopes.open();
        for &name in names {
            self.task.scopes.bind(Key::Private(name), Meaning::Global(name));
        }
        let lowered = self.expression(form)?;
        self.task.scopes.close();
        Ok(lowered)
    }

    /// Closes the innermost scope around `body`, which is entered by way of `entry`.
    pub fn close(&mut self, frame: Frame, entry: Entry, body: ExprId) -> Enclosed {
        self.task.scopes.close();
        let mut carried = self.task.tokens.split_off(frame.tokens);
        carried.sort_unstable();
        carried.dedup();
        self.task.tokens.extend(&carried);
        if self.settings().lexical || entry == Entry::Transparent {
            carried.clear();
        }
        let body = self.bind_globals(&frame.specials, body, self.evaluator.code[body].span);
        Enclosed { binders: frame.binders, carried, body }
    }

    /// Closes the innermost scope as a `let` with one of `inits` for each binder.
    pub fn close_let(
        &mut self,
        frame: Frame,
        mut inits: Vec<ExprId>,
        entry: Entry,
        body: ExprId,
        span: Span,
    ) -> ExprId {
        let Enclosed { mut binders, carried, body } = self.close(frame, entry, body);
        for token in carried {
            binders.names.push(token);
            binders.sites.push(span);
            inits.push(self.read(token, span));
        }
        let order = self.settings().protocol.order;
        self.add(Form::Let(Let { binders, inits: inits.into(), order, entry, body }), span)
    }

    /// Closes the innermost scope as a `letrec`, whose `body` initialises its variables.
    pub(crate) fn close_letrec(
        &mut self,
        mut frame: Frame,
        entry: Entry,
        body: ExprId,
        span: Span,
    ) -> ExprId {
        let awaited = std::mem::take(&mut frame.awaited);
        let Enclosed { binders, carried, mut body } = self.close(frame, entry, body);
        if !binders.names.is_empty() || entry != Entry::Transparent {
            body = self.add(Form::Letrec(Letrec { binders, carried, entry, body }), span);
        }
        // This goes outside, since no function may come between a `letrec` and its initialisers.
        self.borrow_globals(&awaited, body, span)
    }
}

impl Frame {
    pub(crate) fn push(&mut self, name: Name, site: Span) {
        self.binders.names.push(name);
        self.binders.sites.push(site);
    }
}
