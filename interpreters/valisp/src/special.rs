//! The special forms, which are values like any other.

use lisplab_machine::lowering::lacking_form;
use lisplab_runtime::{Arity, Error, Foreign, Name, Result, Runtime, Span, Trace, Tracer, Value};

/// An operator that gets its operands unevaluated, and that the evaluator itself carries out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Special {
    Quote,
    Lambda,
    Macro,
    If,
    Defvar,
    Setq,
    While,
}

impl Special {
    pub(crate) const ALL: [Special; 7] = {
        use Special::*;
        [Quote, Lambda, Macro, If, Defvar, Setq, While]
    };

    /// The name that it is first bound to, how many operands it takes, and what they are.
    const fn description(self) -> (&'static str, Arity, &'static str) {
        match self {
            Special::Quote => ("quote", Arity::exactly(1), "datum"),
            Special::Lambda => ("lambda", Arity::at_least(1), "parameters body …"),
            Special::Macro => ("macro", Arity::at_least(1), "parameters body …"),
            Special::If => ("if", Arity::between(2, 3), "test consequent [alternative]"),
            Special::Defvar => ("defvar", Arity::exactly(2), "name value"),
            Special::Setq => ("setq", Arity::exactly(2), "name value"),
            Special::While => ("while", Arity::at_least(1), "test body …"),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        self.description().0
    }

    /// Fails unless the form takes `count` operands.
    #[inline(always)]
    pub(crate) fn check_count(self, count: usize) -> Result<()> {
        if self.description().1.accepts(count) {
            return Ok(());
        }
        Err(self.reject(Span::NONE, format!("this {} does not have the right parts", self.name())))
    }

    /// The variable in `cell`, the first operand of a `defvar` or a `setq`.
    pub(crate) fn target(self, rt: &Runtime, cell: Value) -> Result<Name> {
        let target = rt.heap.car(cell);
        target.as_symbol().map(|symbol| symbol.variable()).ok_or_else(|| {
            self.reject(rt.element_span(cell), format!("{} cannot be a variable", rt.show(target)))
        })
    }

    #[cold]
    fn reject(self, span: Span, message: String) -> Error {
        let (name, _, operands) = self.description();
        Error::syntax(span, message).with_help(format!("write ({name} {operands})"))
    }
}

/// The `error` for an unbound operator, or a `syntax` error if that is a form of another Lisp.
#[cold]
pub(crate) fn as_lacking_form(rt: &Runtime, error: Error) -> Error {
    let name = error.name.filter(|&name| !rt.globals.is_claimed(name));
    match name.and_then(|name| lacking_form(rt, name.symbol())) {
        Some(lacking) => lacking.at(error.span),
        None => error,
    }
}

impl Trace for Special {
    fn trace(&self, _tracer: &mut Tracer) {}
}

impl Foreign for Special {
    fn type_name(&self) -> &'static str {
        self.name()
    }
}
