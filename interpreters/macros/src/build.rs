//! Short ways to make the core forms, and the pieces of syntax, that many keywords need.

use lisplab_machine::{Binders, Entry, ExprId, Form, If, Lambda, Let, Syntax};
use lisplab_runtime::{Arity, Name, Primitive, Result, Span, Symbol, Value};

use crate::Lowering;

/// The library's procedure `name` under a new one, for errors to blame what the user wrote.
pub(crate) fn renamed(name: &str, new_name: &'static str) -> Primitive {
    Primitive { name: new_name, ..*library(name) }
}

fn library(name: &str) -> &'static Primitive {
    lisplab_library::find(name).expect("built-in forms call what exists")
}

impl Lowering<'_> {
    /// Adds a core form.
    pub fn add(&mut self, form: Form, span: Span) -> ExprId {
        self.evaluator.code.add(&mut self.evaluator.rt, form, span)
    }

    /// A constant.
    pub fn constant(&mut self, value: Value, span: Span) -> ExprId {
        self.add(Form::Constant(value), span)
    }

    /// The value that `syntax` denotes when it is quoted. It is pinned.
    pub fn datum(&mut self, syntax: &Syntax) -> Result<Value> {
        // What the reader made is quoted as it is, however big.
        if self.task.has_used_a_macro {
            self.weigh(syntax)?;
        }
        syntax.to_datum(self.rt())
    }

    /// The constant that `datum` denotes.
    pub fn quote(&mut self, datum: &Syntax) -> Result<ExprId> {
        let value = self.datum(datum)?;
        Ok(self.constant(value, datum.span))
    }

    /// The symbol as a constant, with any renaming undone.
    pub fn quote_symbol(&mut self, symbol: Symbol, span: Span) -> ExprId {
        self.constant(self.original(symbol).into(), span)
    }

    /// The dialect's true or false.
    pub fn boolean(&mut self, answer: bool, span: Span) -> ExprId {
        self.constant(self.evaluator.rt.boolean(answer), span)
    }

    /// The value of a conditional that takes no branch.
    pub fn no_branch(&mut self, span: Span) -> ExprId {
        self.constant(self.truth().no_branch(), span)
    }

    /// `parts` in turn. With none, it is [`Lowering::no_branch`].
    pub fn sequence(&mut self, parts: Vec<ExprId>, span: Span) -> ExprId {
        match parts[..] {
            [] => self.no_branch(span),
            [only] => only,
            _ => self.add(Form::Sequence(parts.into()), span),
        }
    }

    /// A two-way branch.
    pub fn branch(&mut self, test: ExprId, then: ExprId, otherwise: ExprId, span: Span) -> ExprId {
        self.add(Form::If(If { test, then, otherwise }), span)
    }

    /// A call of a built-in procedure that no program can intercept.
    pub fn primitive_call(
        &mut self,
        primitive: &'static Primitive,
        operands: Vec<ExprId>,
        span: Span,
    ) -> ExprId {
        self.evaluator.code.add_primitive_call(&mut self.evaluator.rt, primitive, operands, span)
    }

    /// As [`Lowering::primitive_call`], for the library's procedure `name`.
    ///
    /// # Panics
    /// If the library has no such procedure.
    pub fn library_call(&mut self, name: &str, operands: Vec<ExprId>, span: Span) -> ExprId {
        self.primitive_call(library(name), operands, span)
    }

    /// The head of a rewritten call of `primitive`, in any namespace.
    pub fn operator(&mut self, primitive: &'static Primitive, span: Span) -> Syntax {
        Syntax::constant(self.rt().primitive(primitive), span)
    }

    /// An identifier for a rewritten form to bind, which no program can see.
    pub fn temporary(&mut self, purpose: &str, span: Span) -> Syntax {
        Syntax::symbol(self.hidden(purpose).symbol(), span)
    }

    /// A variable that no program can see. Under the narrow scope rules it is lost on the way into
    /// any body that is not [`Entry::Transparent`].
    pub fn hidden(&mut self, purpose: &str) -> Name {
        self.rt().symbols.hidden(purpose).variable()
    }

    /// A reference to a core variable, such as a hidden one.
    pub fn read(&mut self, name: Name, span: Span) -> ExprId {
        self.add(Form::Variable(name), span)
    }

    /// `body`, with hidden variables bound to their values.
    pub fn with_hidden(&mut self, bindings: &[(Name, ExprId)], body: ExprId, span: Span) -> ExprId {
        if bindings.is_empty() {
            return body;
        }
        let binders = bindings.iter().map(|&(name, _)| (name, span)).collect();
        let inits = bindings.iter().map(|&(_, init)| init).collect();
        let order = self.settings().protocol.order;
        self.add(Form::Let(Let { binders, inits, order, entry: Entry::Transparent, body }), span)
    }

    /// Adds a function, and the form that makes its closure.
    pub fn closure(&mut self, mut lambda: Lambda, span: Span) -> ExprId {
        lambda.body = self.finish_body(lambda.body);
        let lambda = self.evaluator.code.add_lambda(&mut self.evaluator.rt, lambda);
        self.add(Form::Lambda(lambda), span)
    }

    /// A procedure of no arguments that runs `body` just as if it stood here.
    pub fn thunk(&mut self, body: ExprId) -> ExprId {
        self.closure_over(body, Entry::Transparent, Vec::new())
    }

    pub(crate) fn closure_over(
        &mut self,
        body: ExprId,
        entry: Entry,
        carried: Vec<Name>,
    ) -> ExprId {
        let (parameters, arity) = (Binders::default(), Arity::exactly(0));
        let span = self.evaluator.code[body].span;
        self.closure(Lambda { name: None, parameters, arity, carried, body, entry, span }, span)
    }

    /// A procedure that runs `body` as if it stood here, with the hidden `parameters` bound.
    pub(crate) fn receiver(
        &mut self,
        parameters: &[Name],
        arity: Arity,
        body: ExprId,
        span: Span,
    ) -> ExprId {
        let name = Some(self.hidden("this list of variables").symbol());
        let parameters = parameters.iter().map(|&name| (name, span)).collect();
        let (carried, entry) = (Vec::new(), Entry::Transparent);
        self.closure(Lambda { name, parameters, arity, carried, body, entry, span }, span)
    }
}
