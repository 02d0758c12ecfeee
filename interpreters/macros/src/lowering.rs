//! One top-level form on its way down: macro uses are rewritten, and expressions lowered.

use std::rc::Rc;

use lisplab_machine::{Assign, Call, Evaluator, ExprId, Form, Operator, Shape, Syntax};
use lisplab_reader::SourceId;
use lisplab_runtime::{
    Error, ErrorKind, EventKind, Name, Result, Runtime, Space, Span, Symbol, Truth, Value,
};
use rustc_hash::FxHashMap;

use crate::environment::{Meaning, Replaced, Top};
use crate::keyword::Action;
use crate::rules::Rules;
use crate::scopes::{Key, Scopes};
use crate::{Expander, Keyword, Settings, Use, libraries};

/// How many uses of macros in one form a watcher is told of. Each report copies the code.
const MAX_REPORTED: usize = 256;

const USE_LABEL: &str = "in the expansion of this";

/// One of the program's macros.
pub(crate) enum Macro {
    Rules(Rules),
    /// A pinned procedure from operands to code.
    Procedure(Value),
}

impl PartialEq for Macro {
    fn eq(&self, other: &Macro) -> bool {
        std::ptr::eq(self, other)
    }
}

/// What lasts only as long as the form. An error drops it, so no scope is ever left open.
#[derive(Default)]
pub(crate) struct Task {
    pub(crate) top: Top,
    pub(crate) scopes: Scopes,
    /// The tokens of the open blocks that the code so far returns from.
    pub(crate) tokens: Vec<Name>,
    /// The lowered parts of a top-level `begin`, and how many must run to make its definitions.
    pub(crate) lowered: Vec<ExprId>,
    pub(crate) defining: usize,
    /// What the form has declared, and the libraries that it has defined, until any of it runs.
    pub(crate) replaced: Vec<Replaced>,
    pub(crate) libraries: Vec<String>,
    /// How many `include`s deep each included text is.
    pub(crate) inclusions: FxHashMap<SourceId, usize>,
    pub(crate) nesting: usize,
    /// How many bytes it has asked for.
    pub(crate) room: usize,
    pub(crate) has_used_a_macro: bool,
}

/// The expander at work. A [`Keyword`]'s function is given one, to lower its parts with.
pub struct Lowering<'a> {
    pub(crate) expander: &'a mut Expander,
    pub(crate) evaluator: &'a mut Evaluator,
    pub(crate) task: Task,
}

/// What the first element of a form makes of it.
pub(crate) enum Head {
    Macro(Rc<Macro>),
    Keyword(&'static Keyword),
    Other,
}

impl<'a> Lowering<'a> {
    pub(crate) fn new(expander: &'a mut Expander, evaluator: &'a mut Evaluator) -> Self {
        Lowering { expander, evaluator, task: Task::default() }
    }

    /// The runtime.
    pub fn rt(&mut self) -> &mut Runtime {
        &mut self.evaluator.rt
    }

    /// The dialect's settings.
    pub fn settings(&self) -> &Settings {
        &self.expander.settings
    }

    /// Where functions and keywords are bound.
    pub fn function_space(&self) -> Space {
        self.settings().namespace.function_space()
    }

    /// The spelling of `symbol`.
    pub fn text(&self, symbol: Symbol) -> &str {
        self.evaluator.rt.symbols.text(symbol)
    }

    /// `symbol` as it was before any macro renamed it.
    pub fn original(&self, symbol: Symbol) -> Symbol {
        self.evaluator.rt.symbols.original(symbol)
    }

    /// Whether `syntax` is an identifier spelt `word`, whatever it means.
    pub fn is_spelt(&self, syntax: &Syntax, word: &str) -> bool {
        syntax.as_symbol().is_some_and(|symbol| self.text(symbol) == word)
    }

    /// The parts of a proper list. Where the empty list is called `nil`, that is one too.
    pub fn as_list<'s>(&self, syntax: &'s Syntax) -> Option<&'s [Syntax]> {
        let is_nil = || self.truth() == Truth::Nil && self.is_spelt(syntax, "nil");
        syntax.as_list().or_else(|| is_nil().then_some(&[]))
    }

    pub(crate) fn truth(&self) -> Truth {
        self.evaluator.rt.conventions.truth
    }

    /// Lowers an expression.
    pub fn expression(&mut self, form: &Syntax) -> Result<ExprId> {
        self.named(form, None)
    }

    /// Lowers each of `forms`.
    pub fn expressions(&mut self, forms: &[Syntax]) -> Result<Vec<ExprId>> {
        forms.iter().map(|form| self.expression(form)).collect()
    }

    /// Lowers an expression which, if it makes a function, makes one called `name`.
    pub fn named(&mut self, form: &Syntax, name: Option<Symbol>) -> Result<ExprId> {
        self.nested(form.span, |cx| {
            let mut rewrites = 0;
            let lowered = cx.rewritten(form, &mut rewrites).and_then(|(form, head)| match head {
                Head::Keyword(keyword) => cx.special_form(keyword, &form, name),
                _ => cx.plain_form(&form),
            });
            lowered.map_err(|error| if rewrites > 0 { blame_use(error, form.span) } else { error })
        })
    }

    pub(crate) fn head(&mut self, form: &Syntax) -> Head {
        let symbol = form.split_tail().0.first().and_then(Syntax::as_symbol);
        match symbol.map(|symbol| self.meaning(symbol.within(self.function_space()))) {
            Some(Meaning::Keyword(keyword)) => Head::Keyword(keyword),
            Some(Meaning::Macro(transformer)) => Head::Macro(transformer),
            _ => self.sharp_quote(form).map_or(Head::Other, Head::Keyword),
        }
    }

    /// The keyword `function`, if `form` is written with `#'`: no variable of that name captures it.
    fn sharp_quote(&self, form: &Syntax) -> Option<&'static Keyword> {
        let [head, _] = form.as_list()? else { return None };
        let symbol = self.original(head.as_symbol().filter(|_| self.is_spelt(head, "function"))?);
        let text = self.evaluator.rt.source(form.span)?.slice(form.span);
        self.expander.environment.keyword(symbol).filter(|_| text.starts_with("#'"))
    }

    /// `form`, rewritten until it is no use of a macro, and its head then.
    pub(crate) fn rewritten(&mut self, form: &Syntax, count: &mut usize) -> Result<(Syntax, Head)> {
        let mut form = form.clone();
        loop {
            let head = self.head(&form);
            match self.rewrite(&head, &form, count)? {
                Some(expansion) => form = expansion,
                None => return Ok((form, head)),
            }
        }
    }

    /// What `form` stands for, if its `head` is a macro. `count` is of the rewrites that led to it.
    pub(crate) fn rewrite(
        &mut self,
        head: &Head,
        form: &Syntax,
        count: &mut usize,
    ) -> Result<Option<Syntax>> {
        let expansion = match head {
            Head::Macro(transformer) => self.use_macro(transformer, form)?,
            Head::Keyword(keyword @ Keyword { action: Action::Rewrite(rewrite), .. }) => {
                rewrite(self, &Use::new(keyword, form)?)?
            }
            _ => return Ok(None),
        };
        self.count_rewrite(count)?;
        Ok(Some(expansion))
    }

    /// What `form` stands for, if it is a use of one of the program's macros.
    pub fn expand_once(&mut self, form: &Syntax) -> Result<Option<Syntax>> {
        match self.head(form) {
            Head::Macro(transformer) => self.use_macro(&transformer, form).map(Some),
            _ => Ok(None),
        }
    }

    fn use_macro(&mut self, transformer: &Macro, form: &Syntax) -> Result<Syntax> {
        self.rt().meter.step()?;
        self.task.has_used_a_macro = true;
        let expansion = match transformer {
            Macro::Rules(rules) => rules.expand(self, form)?,
            Macro::Procedure(procedure) => self.call_transformer(*procedure, form)?,
        };
        if self.rt().watching
            && self.rt().events.len() < MAX_REPORTED
            && let Some(keyword) = form.split_tail().0[0].as_symbol()
        {
            let (before, after) = (form.to_code(self.rt())?, expansion.to_code(self.rt())?);
            self.rt().emit(form.span, EventKind::Expand { keyword, before, after });
        }
        Ok(expansion)
    }

    fn special_form(
        &mut self,
        keyword: &'static Keyword,
        form: &Syntax,
        name: Option<Symbol>,
    ) -> Result<ExprId> {
        let mut form = Use::new(keyword, form)?;
        form.name = name;
        let Keyword { name, shape, .. } = keyword;
        match keyword.action {
            Action::Lower(lower) => lower(self, &form),
            Action::Splice(splice) => {
                let forms = splice(self, &form)?;
                let parts = self.expressions(&forms)?;
                Ok(self.sequence(parts, form.span))
            }
            Action::Define { define, anywhere: true } => self.lone_definition(define, &form),
            Action::Define { .. } => {
                let message = format!("expected an expression here, but {name} makes a definition");
                Err(Error::syntax(form.span, message)
                    .with_help("a definition stands at top level, or directly in a body"))
            }
            Action::Auxiliary => {
                Err(Error::syntax(form.span, format!("misplaced {name}: it belongs in {shape}")))
            }
            Action::Rewrite(_) => unreachable!("the form has been rewritten"),
        }
    }

    fn plain_form(&mut self, form: &Syntax) -> Result<ExprId> {
        let span = form.span;
        if let Some(error) = form.unevaluable() {
            return Err(error);
        }
        match (&form.shape, form.as_list()) {
            (&Shape::Symbol(symbol), _) => {
                if self.is_constant(symbol.variable()) {
                    return self.quote(form);
                }
                self.variable(symbol.variable(), span)
            }
            (_, Some([operator, operands @ ..])) => {
                let operator = self.function_called(operator)?;
                let operands = self.expressions(operands);
                let operands = operands.map_err(|error| self.doubt_operator(operator, error))?;
                Ok(self.call(operator, operands, span))
            }
            (_, Some([])) if self.truth() != Truth::Nil => {
                Err(Error::syntax(span, "() is not an expression: a call needs a function")
                    .with_help("the empty list is written '()"))
            }
            _ => self.quote(form),
        }
    }

    /// Operands that are no expressions may have been meant for a form that the dialect lacks.
    fn doubt_operator(&self, operator: ExprId, mut error: Error) -> Error {
        let (rt, expr) = (&self.evaluator.rt, &self.evaluator.code[operator]);
        if let Form::Variable(name) = expr.form
            && error.kind == ErrorKind::Syntax
            && self.is_unknown(name)
        {
            let text = rt.spelling(name);
            error.dialect_help = vec![format!(
                "this dialect has no form or macro {text}, so it takes the parts of ({text} …) for expressions"
            )];
        }
        error
    }

    fn is_unknown(&self, name: Name) -> bool {
        let globals = &self.evaluator.rt.globals;
        let is_defined = globals.get(name).is_some() || self.expander.defined.contains(&name);
        !is_defined && !globals.is_claimed(name) && !self.task.scopes.binds(Key::Name(name))
    }

    fn function_called(&mut self, operator: &Syntax) -> Result<ExprId> {
        if let Shape::Constant(procedure) = operator.shape
            && procedure.is_procedure()
        {
            return Ok(self.constant(procedure, operator.span));
        }
        let function = operator.as_symbol().map(|symbol| symbol.within(self.function_space()));
        if let Some(function) = function.and_then(|name| self.early_function(name)) {
            return Ok(self.constant(function, operator.span));
        }
        let is_lambda = self.is_lambda(operator);
        match self.settings().namespace.operator(operator, is_lambda)? {
            Operator::Function(name) => self.variable(name, operator.span),
            Operator::Expression => self.expression(operator),
        }
    }

    pub(crate) fn is_lambda(&mut self, form: &Syntax) -> bool {
        let head = self.head(form);
        matches!(
            head,
            Head::Keyword(Keyword { name: "lambda" | "named-lambda" | "case-lambda", .. })
        )
    }

    /// A call, in the dialect's order and with its checks.
    pub fn call(&mut self, operator: ExprId, operands: Vec<ExprId>, span: Span) -> ExprId {
        let protocol = self.settings().protocol;
        self.add(Form::Call(Call { operator, operands: operands.into(), protocol }), span)
    }

    /// The variable that `identifier` means, and whether that must be the global of its name.
    fn locate(&mut self, identifier: Name, meaning: Meaning, span: Span) -> Result<(Name, bool)> {
        let text = self.text(identifier.symbol());
        let name = match meaning {
            Meaning::Local(name, _) => return Ok((name, false)),
            Meaning::Global(name) => name,
            // It is not reserved: under dynamic scope a caller may have bound it.
            Meaning::Keyword(keyword) if !libraries::is_standard(keyword.name) => {
                self.original(identifier.symbol()).within(identifier.space())
            }
            Meaning::Keyword(Keyword { shape, .. }) => {
                let message = format!("{text} is a keyword, not a variable");
                return Err(
                    Error::syntax(span, message).with_help(format!("it is used as in {shape}"))
                );
            }
            Meaning::Macro(_) => {
                let message = format!("{text} is a macro, not a variable");
                return Err(
                    Error::syntax(span, message).with_help(format!("it is used as in ({text} …)"))
                );
            }
            Meaning::BuiltIn(_) => {
                return Err(Error::syntax(
                    span,
                    format!("{text} is imported, so it cannot be assigned"),
                ));
            }
        };
        Ok((name, self.is_special(name) || self.task.scopes.binds(Key::Name(name))))
    }

    /// A reference to what `identifier` means here, in its namespace.
    pub fn variable(&mut self, identifier: Name, span: Span) -> Result<ExprId> {
        let form = match self.meaning(identifier) {
            Meaning::BuiltIn(value) => Form::Constant(value),
            meaning => match self.locate(identifier, meaning, span)? {
                (name, true) => Form::Global(name),
                (name, false) => Form::Variable(name),
            },
        };
        Ok(self.add(form, span))
    }

    /// An assignment to what `identifier`, written at `site`, means here. As it is given, it is
    /// that of `set!`, for the caller to adjust and [`Lowering::add`].
    pub fn assignment(&mut self, identifier: Name, site: Span, value: ExprId) -> Result<Assign> {
        self.check_not_constant(identifier, site)?;
        let meaning = self.meaning(identifier);
        let (name, global) = self.locate(identifier, meaning, site)?;
        let gives = self.settings().set;
        Ok(Assign { name, site, global, creates: false, value, gives })
    }
}

/// Points also at the macro use at `span`, if the error is elsewhere: in the macro's definition.
pub(crate) fn blame_use(error: Error, span: Span) -> Error {
    let mut error = error.at(span);
    let is_shown =
        span.contains(error.span) || error.labels.iter().any(|(at, _)| span.contains(*at));
    if is_shown || span.is_none() {
        return error;
    }
    // Of several uses, one in another, the outermost is the one that the user has just written.
    error.labels.retain(|(_, label)| label != USE_LABEL);
    error.with_label(span, USE_LABEL)
}
