//! Quotation, functions, assignment and sequence.

use lisplab_library::records::CASE_LAMBDA;
use lisplab_machine::{Entry, ExprId, Form, Syntax};
use lisplab_runtime::{Result, Symbol};

use crate::lowering::Head;
use crate::{Claims, Function, Keyword, Lowering, Use};

pub(super) static KEYWORDS: &[Keyword] = &[
    Keyword::expression("quote", "(quote datum)", |cx, form| {
        let datum = cx.datum(&form.exactly::<1>()?[0])?;
        Ok(cx.constant(datum, form.span))
    }),
    Keyword::expression("lambda", "(lambda (parameter …) body …)", scoped),
    Keyword::expression("named-lambda", "(named-lambda (name parameter …) body …)", scoped),
    Keyword::expression("case-lambda", "(case-lambda ((parameter …) body …) …)", scoped),
    Keyword::expression("function", "(function name) or (function (lambda …))", function),
    Keyword::expression("set!", "(set! name value)", set).claiming(Claims::Assignments),
    Keyword::splice("begin", "(begin form …)", |_, form| Ok(form.operands().to_vec())),
];

fn scoped(cx: &mut Lowering, form: &Use) -> Result<ExprId> {
    lambda(cx, form, Entry::Scoped)
}

/// Any of the three forms that make a function.
fn lambda(cx: &mut Lowering, form: &Use, entry: Entry) -> Result<ExprId> {
    let lower = |cx: &mut Lowering, name: Option<Symbol>, parameters: &Syntax, body: &[Syntax]| {
        let function = Function { entry, ..Function::new(name, parameters) };
        cx.function(form, function, |cx| cx.body(form, body))
    };
    if form.keyword.name == "case-lambda" {
        let clauses = form.operands().iter().map(|clause| match clause.as_list() {
            Some([parameters, body @ ..]) => lower(cx, form.name, parameters, body),
            _ => Err(form.expected(clause, "a clause ((parameter …) body …)")),
        });
        let clauses = clauses.collect::<Result<_>>()?;
        return Ok(cx.primitive_call(&CASE_LAMBDA, clauses, form.span));
    }
    let ([header], body) = form.at_least()?;
    if form.keyword.name == "lambda" {
        return lower(cx, form.name, header, body);
    }
    let (name, parameters) = split_header(header).ok_or_else(|| form.malformed())?;
    lower(cx, Some(form.identifier(name)?), &parameters, body)
}

/// The two halves of `(name . parameters)`.
pub(super) fn split_header(header: &Syntax) -> Option<(&Syntax, Syntax)> {
    let (parts, tail) = header.split_tail();
    let (name, parameters) = parts.split_first()?;
    let parameters = match tail {
        Some(tail) => Syntax::dotted(parameters.to_vec(), tail.clone(), header.span),
        None => Syntax::list(parameters.to_vec(), header.span),
    };
    Some((name, parameters))
}

fn function(cx: &mut Lowering, form: &Use) -> Result<ExprId> {
    let [operand] = form.exactly()?;
    if let Some(symbol) = operand.as_symbol() {
        return cx.variable(symbol.within(cx.function_space()), operand.span);
    }
    match cx.rewritten(operand, &mut 0)? {
        (operand, Head::Keyword(keyword)) if cx.is_lambda(&operand) => {
            let mut inner = Use::new(keyword, &operand)?;
            inner.name = form.name;
            lambda(cx, &inner, Entry::Funarg)
        }
        _ => Err(form.expected(operand, "a function's name or a lambda form")),
    }
}

fn set(cx: &mut Lowering, form: &Use) -> Result<ExprId> {
    let [target, value] = form.exactly()?;
    let variable = form.identifier(target)?.variable();
    let value = cx.expression(value)?;
    let assignment = cx.assignment(variable, target.span, value)?;
    Ok(cx.add(Form::Assign(assignment), form.span))
}
