//! The `let` family, and local functions.

use lisplab_machine::{Entry, ExprId, Form, Lambda, NamedLet, Syntax};
use lisplab_runtime::{Arity, Result, Span, Symbol};

use crate::{Binder, Enclosed, Frame, Function, Keyword, Lowering, Target, Use};

pub(super) static KEYWORDS: &[Keyword] = &[
    Keyword::expression(
        "let",
        "(let ((name value) …) body …) or (let loop ((name value) …) body …)",
        parallel,
    ),
    Keyword::expression("let*", "(let* ((name value) …) body …)", sequential),
    Keyword::expression("letrec", "(letrec ((name value) …) body …)", |cx, form| {
        recursive(cx, form, false)
    }),
    Keyword::expression("letrec*", "(letrec* ((name value) …) body …)", |cx, form| {
        recursive(cx, form, true)
    }),
    Keyword::expression("flet", "(flet ((name (parameter …) body …) …) body …)", flet),
    Keyword::expression("labels", "(labels ((name (parameter …) body …) …) body …)", labels),
];

/// `(name value)`, or in a `do` also `(name value step)`.
pub(super) struct Binding<'a> {
    pub(super) binder: Binder,
    value: Option<&'a Syntax>,
    pub(super) step: Option<&'a Syntax>,
}

impl Binding<'_> {
    pub(super) fn init(&self, cx: &mut Lowering) -> Result<ExprId> {
        let (name, site) = self.binder;
        match self.value {
            Some(value) => cx.named(value, Some(name.symbol())),
            None => Ok(cx.boolean(false, site)),
        }
    }
}

/// The elements of the `list` that a binding form starts with.
pub(super) fn binding_list<'a>(
    cx: &Lowering,
    form: &Use,
    list: &'a Syntax,
) -> Result<&'a [Syntax]> {
    cx.as_list(list).ok_or_else(|| form.expected(list, "a list of bindings"))
}

pub(super) fn bindings<'a>(
    cx: &Lowering,
    form: &Use,
    list: &'a Syntax,
) -> Result<Vec<Binding<'a>>> {
    let is_loop = form.keyword.name == "do";
    let may_be_bare = cx.expander.tolerance.bare_bindings;
    let binding = |part: &'a Syntax| {
        let (name, value, step) = match part.as_list() {
            Some([name, value]) => (name, Some(value), None),
            Some([name, value, step]) if is_loop => (name, Some(value), Some(step)),
            Some([name]) if may_be_bare => (name, None, None),
            None if may_be_bare => (part, None, None),
            _ if is_loop => return Err(form.expected(part, "a binding (name value step)")),
            _ => return Err(form.expected(part, "a binding (name value)")),
        };
        Ok(Binding { binder: (form.identifier(name)?.variable(), name.span), value, step })
    };
    binding_list(cx, form, list)?.iter().map(binding).collect()
}

/// The binders of `bindings`, and their initialisers lowered in the current scope.
pub(super) fn unzip(cx: &mut Lowering, bindings: &[Binding]) -> Result<(Vec<Binder>, Vec<ExprId>)> {
    bindings.iter().map(|binding| Ok((binding.binder, binding.init(cx)?))).collect()
}

fn parallel(cx: &mut Lowering, form: &Use) -> Result<ExprId> {
    let ([list], body) = form.at_least()?;
    if let Some(name) = list.as_symbol().filter(|_| cx.as_list(list).is_none()) {
        return named(cx, form, name, list.span);
    }
    let (binders, inits) = unzip(cx, &bindings(cx, form, list)?)?;
    let frame = cx.open(&binders)?;
    let body = cx.body(form, body)?;
    Ok(cx.close_let(frame, inits, Entry::Scoped, body, form.span))
}

fn named(cx: &mut Lowering, form: &Use, symbol: Symbol, site: Span) -> Result<ExprId> {
    let ([_, list], body) = form.at_least()?;
    let (binders, inits) = unzip(cx, &bindings(cx, form, list)?)?;
    let outer = cx.open_empty();
    let name = cx.bind_local(symbol.within(cx.function_space()));
    let inner = cx.open(&binders)?;
    let body = cx.body(form, body)?;
    let Enclosed { binders: parameters, carried, body } = cx.close(inner, Entry::Scoped, body);
    cx.close(outer, Entry::Transparent, body);
    let lambda = Lambda {
        name: Some(cx.original(symbol)),
        parameters,
        arity: Arity::exactly(inits.len()),
        carried,
        body,
        entry: Entry::Scoped,
        span: list.span,
    };
    let lambda = cx.evaluator.code.add_lambda(&mut cx.evaluator.rt, lambda);
    let (inits, order) = (inits.into(), cx.settings().protocol.order);
    Ok(cx.add(Form::NamedLet(NamedLet { name, site, lambda, inits, order }), form.span))
}

fn sequential(cx: &mut Lowering, form: &Use) -> Result<ExprId> {
    let ([list], body) = form.at_least()?;
    let mut lets = Vec::new();
    for binding in bindings(cx, form, list)? {
        let init = binding.init(cx)?;
        lets.push((cx.open(&[binding.binder])?, vec![init]));
    }
    if lets.is_empty() {
        lets.push((cx.open_empty(), Vec::new()));
    }
    let body = cx.body(form, body)?;
    let close = |body, (frame, inits)| cx.close_let(frame, inits, Entry::Scoped, body, form.span);
    Ok(lets.into_iter().rfold(body, close))
}

/// Opens the scope of a `letrec`.
fn open_recursive(
    cx: &mut Lowering,
    binders: impl Iterator<Item = Binder>,
) -> Result<(Frame, Vec<Target>)> {
    let mut frame = cx.open_empty();
    let targets = binders.map(|binder| cx.bind_recursively(&mut frame, binder));
    let targets = targets.collect::<Result<_>>()?;
    Ok((frame, targets))
}

fn recursive(cx: &mut Lowering, form: &Use, in_turn: bool) -> Result<ExprId> {
    let ([list], body) = form.at_least()?;
    let (bindings, span) = (bindings(cx, form, list)?, form.span);
    let (frame, targets) = open_recursive(cx, bindings.iter().map(|binding| binding.binder))?;
    let (mut parts, mut computed) = (Vec::new(), Vec::new());
    for (binding, target) in bindings.iter().zip(targets) {
        let init = binding.init(cx)?;
        // Nobody can tell when a closure is made.
        if in_turn || matches!(cx.evaluator.code[init].form, Form::Lambda(_)) {
            parts.push(cx.initialize(target, init, span));
        } else {
            computed.push((target, init));
        }
    }
    parts.extend(initialize_together(cx, &computed, span));
    parts.push(cx.body(form, body)?);
    let body = cx.sequence(parts, span);
    Ok(cx.close_letrec(frame, Entry::Scoped, body, span))
}

/// Computes all the values before it initialises any target, as `call/cc` can show.
fn initialize_together(
    cx: &mut Lowering,
    inits: &[(Target, ExprId)],
    span: Span,
) -> Option<ExprId> {
    match *inits {
        [] => None,
        [(target, init)] => Some(cx.initialize(target, init, span)),
        _ => {
            let (mut held, mut parts) = (Vec::new(), Vec::new());
            for &(target, init) in inits {
                let temporary = cx.hidden("value");
                held.push((temporary, init));
                let value = cx.read(temporary, span);
                parts.push(cx.initialize(target, value, span));
            }
            let parts = cx.sequence(parts, span);
            Some(cx.with_hidden(&held, parts, span))
        }
    }
}

/// `(name (parameter …) body …)`.
struct LocalFunction<'a> {
    binder: Binder,
    parameters: &'a Syntax,
    body: &'a [Syntax],
}

impl LocalFunction<'_> {
    fn lower(&self, cx: &mut Lowering, form: &Use) -> Result<ExprId> {
        let name = self.binder.0.symbol();
        cx.function(form, Function::new(Some(name), self.parameters), |cx| {
            cx.block(name, form.span, |cx| cx.body(form, self.body))
        })
    }
}

fn local_functions<'a>(
    cx: &Lowering,
    form: &Use,
    list: &'a Syntax,
) -> Result<Vec<LocalFunction<'a>>> {
    let function = |part: &'a Syntax| match part.as_list() {
        Some([name, parameters, body @ ..]) => {
            let binder = (form.identifier(name)?.within(cx.function_space()), name.span);
            Ok(LocalFunction { binder, parameters, body })
        }
        _ => Err(form.expected(part, "a function (name (parameter …) body …)")),
    };
    binding_list(cx, form, list)?.iter().map(function).collect()
}

fn flet(cx: &mut Lowering, form: &Use) -> Result<ExprId> {
    let ([list], body) = form.at_least()?;
    let functions = local_functions(cx, form, list)?;
    let lowered = functions.iter().map(|function| Ok((function.binder, function.lower(cx, form)?)));
    let (binders, inits): (Vec<Binder>, _) = lowered.collect::<Result<_>>()?;
    let frame = cx.open(&binders)?;
    let body = cx.body(form, body)?;
    Ok(cx.close_let(frame, inits, Entry::Scoped, body, form.span))
}

fn labels(cx: &mut Lowering, form: &Use) -> Result<ExprId> {
    let ([list], body) = form.at_least()?;
    let functions = local_functions(cx, form, list)?;
    let (frame, targets) = open_recursive(cx, functions.iter().map(|function| function.binder))?;
    let mut parts = Vec::new();
    for (function, target) in functions.iter().zip(targets) {
        let closure = function.lower(cx, form)?;
        parts.push(cx.initialize(target, closure, form.span));
    }
    parts.push(cx.body(form, body)?);
    let body = cx.sequence(parts, form.span);
    Ok(cx.close_letrec(frame, Entry::Scoped, body, form.span))
}
