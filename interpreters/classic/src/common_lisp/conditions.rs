//! `error` and its handlers. A condition is the library's error object, and its kind is its type.

use lisplab_library::control::{raise_error, uncaught};
use lisplab_library::subset::perform;
use lisplab_machine::Syntax;
use lisplab_macros::{Keyword, Lowering, Use};
use lisplab_runtime::{
    Arity, Control, Error, ErrorKind, Next, Object, Primitive, Result, Runtime, Value,
};

use super::values::SPREAD;
use crate::format::render;
use crate::template::{all, built_in, fill};
use crate::textbook::branches::is_of_type;
use crate::textbook::lists::getf;

pub(super) static PROCEDURES: &[Primitive] = &[
    ERROR,
    Primitive::plain("warn", Arity::at_least(1), |rt, args| {
        let text = render(rt, args[0], &args[1..], true)?;
        rt.print_error(&format!("WARNING: {text}\n")).map(|()| Value::NIL)
    }),
];

pub(super) static KEYWORDS: &[Keyword] = &[
    Keyword::rewriter("handler-case", "(handler-case form (type (name) body …) …)", handler_case),
    Keyword::rewriter("handler-bind", "(handler-bind ((type function) …) body …)", handler_bind),
    Keyword::rewriter("ignore-errors", "(ignore-errors form …)", |cx, form| {
        let (condition, spread) =
            (cx.temporary("condition", form.span), cx.operator(&SPREAD, form.span));
        let holes = [&condition, &spread, &all(form.operands())];
        Ok(fill(cx, form.span, "(guard ($0 (t ($1 (list nil $0)))) (progn @2))", &holes))
    }),
    Keyword::rewriter("assert", "(assert test (place …) message …)", |cx, form| {
        let ([test], rest) = form.at_least()?;
        let [_, report @ ..] = rest else {
            return Ok(built_in(cx, "assert", form.operands(), form.span));
        };
        if report.is_empty() {
            return Ok(built_in(cx, "assert", std::slice::from_ref(test), form.span));
        }
        let holes = [test, &cx.operator(&SIGNAL, form.span), &all(report)];
        Ok(fill(cx, form.span, "(unless $0 ($1 @2))", &holes))
    }),
];

const ERROR: Primitive = Primitive::control("error", Arity::at_least(1), error);
static SIGNAL: Primitive = ERROR;

/// The types of condition that are narrower than `error`, each before those that it belongs to.
static TYPES: &[(ErrorKind, &[&str])] = &[
    (ErrorKind::DivisionByZero, &["division-by-zero", "arithmetic-error"]),
    (ErrorKind::UnboundVariable, &["unbound-variable", "cell-error"]),
    (ErrorKind::UnboundFunction, &["undefined-function", "cell-error"]),
    (ErrorKind::Type, &["type-error"]),
    (ErrorKind::Range, &["type-error"]),
    (ErrorKind::NotAFunction, &["type-error"]),
    (ErrorKind::Arity, &["program-error"]),
    (ErrorKind::Syntax, &["program-error"]),
    (ErrorKind::Control, &["control-error"]),
    (ErrorKind::Read, &["parse-error", "reader-error"]),
    (ErrorKind::Io, &["file-error", "end-of-file", "stream-error"]),
    (ErrorKind::User, &["simple-error", "simple-condition"]),
];

/// The error that `value` stands for, if it is a condition.
pub(crate) fn as_error(rt: &Runtime, value: Value) -> Option<Error> {
    let is_error =
        matches!(rt.heap.object(value), Some(Object::Foreign(it)) if it.type_name() == "error");
    is_error.then(|| uncaught(rt, value))
}

/// Whether `value` is a condition of the type called `name`.
pub(crate) fn is_condition_of(rt: &Runtime, value: Value, name: &str) -> bool {
    as_error(rt, value).is_some_and(|error| {
        matches!(name, "error" | "serious-condition" | "condition")
            || TYPES.iter().any(|(kind, names)| *kind == error.kind && names.contains(&name))
    })
}

/// The narrowest type of `value`, if it is a condition.
pub(crate) fn type_of_condition(rt: &Runtime, value: Value) -> Option<&'static str> {
    let error = as_error(rt, value)?;
    Some(TYPES.iter().find(|(kind, _)| *kind == error.kind).map_or("error", |(_, names)| names[0]))
}

/// `(error control argument …)`, `(error 'type …)` or `(error condition)`.
fn error(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    if as_error(cx.rt, args[0]).is_some() {
        return perform("raise", cx, &args[..1]);
    }
    let error = match args[0].as_symbol().map(|symbol| cx.rt.symbols.text(symbol)) {
        Some(name) => {
            let kind = TYPES.iter().find(|(_, names)| names.contains(&name));
            let mut message = format!("{name} was signalled");
            let options = cx.rt.heap.list(&args[1..]);
            let mut option = |key| {
                let key = cx.rt.symbol(key);
                getf(cx.rt, &[options, key])
            };
            let (control, arguments) = (option(":format-control")?, option(":format-arguments")?);
            if control != Value::NIL {
                let arguments = cx.rt.expect_list(arguments)?;
                message = render(cx.rt, control, &arguments, true)?;
            }
            Error::new(kind.map_or(ErrorKind::User, |(kind, _)| *kind), message)
        }
        None => Error::new(ErrorKind::User, render(cx.rt, args[0], &args[1..], true)?),
    };
    raise_error(cx, error, Value::NIL)
}

/// A handler that returns has declined, and the condition goes on to those further out.
fn handler_bind(cx: &mut Lowering, form: &Use) -> Result<Syntax> {
    let (([list], body), condition) = (form.at_least()?, cx.temporary("condition", form.span));
    let (mut functions, mut calls) = (Vec::new(), Vec::new());
    for binding in cx.as_list(list).ok_or_else(|| form.expected(list, "a list of handlers"))? {
        let Some([wanted, function]) = binding.as_list() else {
            return Err(form.expected(binding, "a handler (type function)"));
        };
        let handler = cx.temporary("handler", binding.span);
        let holes = [&is_of_type(cx, &condition, wanted), &handler, &condition];
        calls.push(fill(cx, binding.span, "(when $0 (funcall $1 $2))", &holes));
        functions.push(all(&[handler, function.clone()]));
    }
    let template =
        "(bind $0 (with-exception-handler (lambda ($1) @2 (raise $1)) (lambda () (progn @3))))";
    Ok(fill(cx, form.span, template, &[&all(&functions), &condition, &all(&calls), &all(body)]))
}

fn handler_case(cx: &mut Lowering, form: &Use) -> Result<Syntax> {
    let (([body], written), condition) = (form.at_least()?, cx.temporary("condition", form.span));
    let mut clauses = Vec::new();
    for clause in written {
        let Some([wanted, names, forms @ ..]) = clause.as_list() else {
            return Err(form.expected(clause, "a clause (type (name) body …)"));
        };
        if cx.is_spelt(wanted, ":no-error") {
            return Err(form.expected(wanted, "the type of a condition"));
        }
        let template = match cx.as_list(names) {
            Some([]) => "($0 (bind () @3))",
            Some([name]) if name.as_symbol().is_some() => "($0 (bind ((@1 $2)) @3))",
            _ => return Err(form.expected(names, "() or (name)")),
        };
        let name = all(cx.as_list(names).unwrap_or_default());
        let holes = [&is_of_type(cx, &condition, wanted), &name, &condition, &all(forms)];
        clauses.push(fill(cx, clause.span, template, &holes));
    }
    Ok(fill(cx, form.span, "(guard ($0 @1) $2)", &[&condition, &all(&clauses), body]))
}
