//! The `specials` axis: names whose every binding is dynamic, whatever the scope rule.
//!
//! A special variable lives in its global cell. Binding it swaps a value into the cell for as long
//! as the body runs. `dynamic-let` does the same to a twin of the symbol, in any dialect.

use lisplab_library::control::BIND_GLOBALS;
use lisplab_machine::{Entry, ExprId};
use lisplab_runtime::{Name, Result, Span, Symbol, Value};

use crate::Lowering;
use crate::binders::Binder;
use crate::environment::{Meaning, Viewpoint};
use crate::scopes::Key;

/// What `defvar` and `defparameter` do besides defining a global.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub enum Specials {
    /// Nothing.
    #[default]
    None,
    /// They make every later binding of the name dynamic.
    Defvar,
}

impl Lowering<'_> {
    /// Makes every later binding of the global variable `name` dynamic, if the dialect says so.
    pub fn declare_special(&mut self, name: Name) {
        if self.settings().specials == Specials::Defvar {
            self.rt().globals.claim(name);
            self.expander.specials.insert(name);
        }
    }

    /// What `body` lowers, with each of `variables` meaning its global, as a special name does.
    pub fn with_special(
        &mut self,
        variables: &[Name],
        body: impl FnOnce(&mut Self) -> Result<ExprId>,
    ) -> Result<ExprId> {
        self.task.scopes.open();
        for &variable in variables {
            self.rt().globals.claim(variable);
            self.task.scopes.bind(Key::Name(variable), Meaning::Global(variable));
        }
        let body = body(self)?;
        self.task.scopes.close();
        Ok(body)
    }

    pub(crate) fn is_special(&self, global: Name) -> bool {
        self.expander.specials.contains(&global)
    }

    /// The special variable that a binder of `identifier` would bind, if any.
    pub(crate) fn special(&mut self, identifier: Name) -> Option<Name> {
        if self.expander.specials.is_empty() {
            return None;
        }
        match self.meaning_from(Viewpoint { depth: 0, top: self.task.top }, identifier) {
            Meaning::Global(name) if self.is_special(name) => Some(name),
            _ => None,
        }
    }

    /// The global that stands for `symbol` in the namespace of dynamic variables.
    pub(crate) fn dynamic_variable(&mut self, symbol: Symbol) -> Name {
        let (symbol, rt) = (self.original(symbol), &mut self.evaluator.rt);
        *self.expander.dynamic_variables.entry(symbol).or_insert_with(|| {
            let text = rt.symbols.text(symbol).to_owned();
            let twin = rt.symbols.uninterned(&text).variable();
            rt.globals.claim(twin);
            twin
        })
    }

    /// `body`, run with each of the global variables holding the value of its temporary.
    pub fn bind_globals(&mut self, globals: &[(Binder, Name)], body: ExprId, span: Span) -> ExprId {
        let read = |&(global, temporary): &(Binder, Name)| (global, self.read(temporary, span));
        let globals = globals.iter().map(read).collect();
        self.swap_globals(globals, body, span)
    }

    /// `body`, which may give the global variables any values for as long as it runs.
    pub(crate) fn borrow_globals(
        &mut self,
        globals: &[Binder],
        body: ExprId,
        span: Span,
    ) -> ExprId {
        let blank = |&global: &Binder| (global, self.constant(Value::UNSPECIFIED, span));
        let globals = globals.iter().map(blank).collect();
        self.swap_globals(globals, body, span)
    }

    fn swap_globals(&mut self, globals: Vec<(Binder, ExprId)>, body: ExprId, span: Span) -> ExprId {
        if globals.is_empty() {
            return body;
        }
        let mut operands = vec![self.closure_over(body, Entry::Transparent, Vec::new())];
        for ((global, site), value) in globals {
            let binder = self.rt().globals.add_binder(global, site);
            operands.extend([self.constant(Value::count(binder), span), value]);
        }
        self.primitive_call(&BIND_GLOBALS, operands, span)
    }
}
