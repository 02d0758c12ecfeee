//! `define`, in its three shapes.

use lisplab_machine::{ExprId, Syntax};
use lisplab_runtime::{Result, Symbol, Value};

use super::basic::split_header;
use crate::{Body, Claims, Function, Keyword, Lowering, Use};

pub(super) static KEYWORDS: &[Keyword] = &[Keyword::definition(
    "define",
    "(define name value) or (define (name parameter …) body …)",
    define,
)
.claiming(Claims::Variable)];

fn define(cx: &mut Lowering, form: &Use, body: &mut Body) -> Result<()> {
    // `(define ((f a) b) …)` has two parameter lists. The outermost function's is found last.
    let mut name = form.at_least::<1>()?.0[0].clone();
    let mut lists = Vec::new();
    while let Some((inner, parameters)) = split_header(&name) {
        lists.push(parameters);
        name = inner.clone();
    }
    let symbol = form.identifier(&name)?;
    let identifier =
        if lists.is_empty() { symbol.variable() } else { symbol.within(cx.function_space()) };
    let target = cx.declare(body, identifier, name.span)?;
    let form = form.clone();
    body.then(move |cx| {
        let value = match &form.operands()[1..] {
            forms if !lists.is_empty() => curried(cx, &form, symbol, &lists, forms)?,
            [value] => cx.named(value, Some(symbol))?,
            [] => cx.constant(Value::UNSPECIFIED, form.span),
            [_, surplus, ..] => return Err(form.expected(surplus, "a `)` after the one value")),
        };
        Ok(cx.initialize(target, value, form.span))
    });
    Ok(())
}

fn curried(
    cx: &mut Lowering,
    form: &Use,
    name: Symbol,
    lists: &[Syntax],
    body: &[Syntax],
) -> Result<ExprId> {
    let Some((parameters, inner)) = lists.split_last() else { return cx.body(form, body) };
    cx.function(form, Function::new(Some(name), parameters), |cx| match inner {
        [] => cx.body(form, body),
        _ => cx.nested(form.span, |cx| curried(cx, form, name, inner, body)),
    })
}
