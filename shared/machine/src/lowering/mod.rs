//! What the languages without macros share: each is a table of keywords that lower straight to the
//! core forms.

mod names;

pub use names::{binders, claim_definitions, defined_name, headed, lacking_form, walk};

use lisplab_runtime::{
    Arity, Error, MAX_NESTING, Result, Runtime, Span, Symbol, Value, deeper, too_deeply_nested,
};
use rustc_hash::FxHashMap;

use crate::{
    Binders, Call, Code, Entry, Evaluator, ExprId, Form, If, Lambda, LambdaId, Let, Letrec, Order,
    Protocol, Shape, Syntax,
};

/// A language whose special forms are fixed.
pub trait Surface: Sized + 'static {
    /// Its special forms.
    const KEYWORDS: &'static [Keyword<Self>];

    /// How its calls are evaluated.
    fn protocol() -> Protocol {
        Protocol::default()
    }

    /// Whether a variable spelt like one of [`Surface::KEYWORDS`] hides that keyword.
    fn is_hidden_by_variable(_cx: &Lowering<'_, Self>, _keyword: Symbol) -> bool {
        false
    }

    /// Lowers a variable, a constant or `()`.
    fn atom(cx: &mut Lowering<'_, Self>, form: &Syntax) -> Result<ExprId>;

    /// Lowers the operator of a call that has `operands`.
    fn operator(cx: &mut Lowering<'_, Self>, form: &Syntax, _operands: usize) -> Result<ExprId> {
        cx.expr(form)
    }

    /// The names of its special forms.
    fn keyword_names() -> Vec<String> {
        Self::KEYWORDS.iter().map(|keyword| keyword.name.to_owned()).collect()
    }
}

/// A special form.
pub struct Keyword<S> {
    /// The name that it starts with.
    pub name: &'static str,
    /// How it is written, for whoever gets it wrong.
    pub usage: &'static str,
    /// Lowers a use of it.
    pub lower: fn(&mut Lowering<'_, S>, Use<'_>) -> Result<ExprId>,
}

/// One use of a special form.
#[derive(Clone, Copy)]
pub struct Use<'s> {
    /// The name of the form.
    pub keyword: &'static str,
    /// What follows that name.
    pub operands: &'s [Syntax],
    /// All of its text.
    pub span: Span,
    usage: &'static str,
}

impl Use<'_> {
    /// The error for a use that has too few parts, or too many.
    pub fn malformed(self) -> Error {
        self.reject(self.span, format!("this {} does not have the right parts", self.keyword))
    }

    /// The error for one wrong part.
    pub fn reject(self, culprit: Span, message: impl Into<String>) -> Error {
        Error::syntax(culprit, message).with_help(format!("write {}", self.usage))
    }
}

/// The lowering of one top-level form.
pub struct Lowering<'a, S> {
    /// The runtime.
    pub rt: &'a mut Runtime,
    /// Where the core forms go.
    pub code: &'a mut Code,
    /// The language, with whatever it remembers from one top-level form to the next.
    pub surface: &'a mut S,
    /// For each name that the text around binds, how many functions enclose each of its binders.
    locals: FxHashMap<Symbol, Vec<usize>>,
    functions: usize,
    scopes: usize,
    depth: usize,
}

impl<'a, S: Surface> Lowering<'a, S> {
    /// Starts at top level.
    pub fn new(evaluator: &'a mut Evaluator, surface: &'a mut S) -> Self {
        let Evaluator { rt, code, .. } = evaluator;
        let locals = FxHashMap::default();
        Lowering { rt, code, surface, locals, functions: 0, scopes: 0, depth: 0 }
    }

    /// Lowers an expression.
    pub fn expr(&mut self, form: &Syntax) -> Result<ExprId> {
        self.nested(form.span, |cx| match form.as_list() {
            Some([operator, operands @ ..]) => match cx.special(form) {
                Some((keyword, form)) => (keyword.lower)(cx, form),
                None => cx.application(operator, operands, form.span),
            },
            _ => form.unevaluable().map_or_else(|| S::atom(cx, form), Err),
        })
    }

    /// Lowers expressions, in order.
    pub fn exprs<'s>(
        &mut self,
        forms: impl IntoIterator<Item = &'s Syntax>,
    ) -> Result<Vec<ExprId>> {
        forms.into_iter().map(|form| self.expr(form)).collect()
    }

    /// Does `work` one level deeper in the code, if the limits allow it.
    pub fn nested<T>(
        &mut self,
        span: Span,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        if self.depth > MAX_NESTING {
            return Err(too_deeply_nested(span));
        }
        // Shared parts are lowered once for each use, so a short text can stand for a huge form.
        self.rt.meter.breathe()?;
        if self.rt.heap.wants_collection() {
            self.rt.reserve(0)?;
        }
        self.depth += 1;
        let result = deeper(|| work(self));
        self.depth -= 1;
        result
    }

    /// The special form that `symbol` names here, if any.
    pub fn keyword(&self, symbol: Symbol) -> Option<&'static Keyword<S>> {
        let keyword = S::KEYWORDS.iter().find(|each| each.name == self.rt.symbols.text(symbol))?;
        (!S::is_hidden_by_variable(self, symbol)).then_some(keyword)
    }

    fn special<'s>(&self, form: &'s Syntax) -> Option<(&'static Keyword<S>, Use<'s>)> {
        let (head, operands) = form.as_list()?.split_first()?;
        let keyword = self.keyword(head.as_symbol()?)?;
        let usage = keyword.usage;
        Some((keyword, Use { keyword: keyword.name, operands, span: form.span, usage }))
    }

    /// `form`, if it is a use of the special form `keyword`.
    pub fn use_of<'s>(&self, keyword: &str, form: &'s Syntax) -> Option<Use<'s>> {
        self.special(form).map(|(_, form)| form).filter(|form| form.keyword == keyword)
    }

    /// Whether `form` is a word such as `else`, and not a variable of that name.
    pub fn is_word(&self, word: &str, form: &Syntax) -> bool {
        form.as_symbol().is_some_and(|it| self.rt.symbols.text(it) == word && !self.is_local(it))
    }

    /// Whether the text around binds `symbol`.
    pub fn is_local(&self, symbol: Symbol) -> bool {
        self.locals.get(&symbol).is_some_and(|binders| !binders.is_empty())
    }

    /// Whether the innermost function itself binds `symbol`.
    pub fn is_bound_by_this_function(&self, symbol: Symbol) -> bool {
        self.locals.get(&symbol).and_then(|binders| binders.last()) == Some(&self.functions)
    }

    /// Whether no binding form is around.
    pub fn is_at_top_level(&self) -> bool {
        self.scopes == 0
    }

    /// Does `work` in the scope of `binders`.
    pub fn within<T>(&mut self, binders: &Binders, work: impl FnOnce(&mut Self) -> T) -> T {
        for name in &binders.names {
            self.locals.entry(name.symbol()).or_default().push(self.functions);
        }
        self.scopes += 1;
        let result = work(self);
        self.scopes -= 1;
        for name in &binders.names {
            self.locals.entry(name.symbol()).or_default().pop();
        }
        result
    }

    fn application(&mut self, head: &Syntax, operands: &[Syntax], span: Span) -> Result<ExprId> {
        if let Some(symbol) = head.as_symbol()
            && !self.is_local(symbol)
            && !self.rt.globals.is_claimed(symbol.variable())
            && let Some(error) = lacking_form(self.rt, symbol)
        {
            return Err(error.at(head.span));
        }
        let operator = S::operator(self, head, operands.len())?;
        let operands = self.exprs(operands)?;
        Ok(self.call(operator, operands, span))
    }

    /// Adds a core form.
    pub fn add(&mut self, form: Form, span: Span) -> ExprId {
        self.code.add(self.rt, form, span)
    }

    /// Adds a constant.
    pub fn constant(&mut self, value: Value, span: Span) -> ExprId {
        self.add(Form::Constant(value), span)
    }

    /// Adds `datum`, quoted.
    pub fn quotation(&mut self, datum: &Syntax, span: Span) -> Result<ExprId> {
        let value = datum.to_datum(self.rt)?;
        Ok(self.constant(value, span))
    }

    /// Adds a call.
    pub fn call(&mut self, operator: ExprId, operands: Vec<ExprId>, span: Span) -> ExprId {
        let call = Call { operator, operands: operands.into(), protocol: S::protocol() };
        self.add(Form::Call(call), span)
    }

    /// Adds a two-way branch.
    pub fn branch(&mut self, test: ExprId, then: ExprId, otherwise: ExprId, span: Span) -> ExprId {
        self.add(Form::If(If { test, then, otherwise }), span)
    }

    /// Lowers expressions that are evaluated in turn. If there are none, the value is `nothing`.
    pub fn sequence(&mut self, forms: &[Syntax], nothing: Value, span: Span) -> Result<ExprId> {
        let parts = self.exprs(forms)?;
        Ok(match parts[..] {
            [] => self.constant(nothing, span),
            [only] => only,
            _ => self.add(Form::Sequence(parts.into()), span),
        })
    }

    /// Adds a function whose parameters are written at `span`. If `has_rest`, the last of them
    /// takes the remaining arguments.
    pub fn function(
        &mut self,
        name: Option<Symbol>,
        (parameters, has_rest): (Binders, bool),
        span: Span,
        body: impl FnOnce(&mut Self) -> Result<ExprId>,
    ) -> Result<LambdaId> {
        self.functions += 1;
        let body = self.within(&parameters, |cx| cx.nested(span, body));
        self.functions -= 1;
        let required = parameters.names.len() - usize::from(has_rest);
        let (arity, entry) = (Arity { required, optional: 0, rest: has_rest }, Entry::Scoped);
        let lambda = Lambda { name, parameters, arity, carried: vec![], body: body?, entry, span };
        Ok(self.code.add_lambda(self.rt, lambda))
    }

    /// Adds a form that binds names to the values of `inits`, around `body`.
    pub fn bind(
        &mut self,
        (binders, inits): (Binders, Vec<ExprId>),
        entry: Entry,
        span: Span,
        body: impl FnOnce(&mut Self) -> Result<ExprId>,
    ) -> Result<ExprId> {
        let body = self.within(&binders, body)?;
        let form = Let { binders, inits: inits.into(), order: Order::Left, entry, body };
        Ok(self.add(Form::Let(form), span))
    }

    /// Adds a form that binds names around one or more `parts`, which initialise them.
    pub fn bind_recursively(
        &mut self,
        binders: Binders,
        entry: Entry,
        span: Span,
        parts: impl FnOnce(&mut Self) -> Result<Vec<ExprId>>,
    ) -> Result<ExprId> {
        let parts = self.within(&binders, parts)?;
        let body = self.add(Form::Sequence(parts.into()), span);
        Ok(self.add(Form::Letrec(Letrec { binders, carried: vec![], entry, body }), span))
    }

    /// The names and the initialisers in the `((name value) …)` of `form`.
    pub fn bindings<'s>(&self, form: Use, list: &'s Syntax) -> Result<(Binders, Vec<&'s Syntax>)> {
        let pairs = list.as_list().ok_or_else(|| {
            form.reject(list.span, format!("{} needs a list of bindings here", form.keyword))
        })?;
        let pairs = pairs.iter().map(|pair| match pair.as_list() {
            Some([name, init]) => Ok((name, init)),
            _ => Err(form.reject(pair.span, "a binding is a name and one value, in parentheses")),
        });
        let (names, inits): (Vec<_>, _) = pairs.collect::<Result<_>>()?;
        Ok((binders(self.rt, names)?, inits))
    }

    /// The clauses of a `cond` or a `case`: each one's test, unless that is `else`, and the rest.
    pub fn clauses<'s>(&self, form: Use, clauses: &'s [Syntax]) -> Result<Vec<Clause<'s>>> {
        let parse = |(index, clause): (usize, &'s Syntax)| {
            let Some([test, body @ ..]) = clause.as_list() else {
                return Err(form.reject(clause.span, "a clause is a list that starts with a test"));
            };
            let test = Some(test).filter(|test| !self.is_word("else", test));
            if test.is_none() && index + 1 < clauses.len() {
                return Err(form.reject(clause.span, "the else clause must be the last"));
            }
            Ok(Clause { test, body, span: clause.span })
        };
        clauses.iter().enumerate().map(parse).collect()
    }
}

/// A clause of a `cond` or a `case`.
pub struct Clause<'s> {
    /// Its first part, unless that is `else`.
    pub test: Option<&'s Syntax>,
    /// Its other parts.
    pub body: &'s [Syntax],
    /// All of its text.
    pub span: Span,
}

/// The error for evaluating `()`, if `form` is that.
pub fn empty_call(form: &Syntax) -> Option<Error> {
    matches!(form.shape, Shape::List(_)).then(|| {
        Error::syntax(form.span, "() is a call with no function in it")
            .with_help("the empty list is written '()")
    })
}
