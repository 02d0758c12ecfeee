//! The conditionals. They bind nothing that a program can see.

use lisplab_machine::{Case, ExprId, Form, Syntax};
use lisplab_runtime::{Name, Result, Span, Truth};

use crate::{Keyword, Lowering, Use};

pub(super) static KEYWORDS: &[Keyword] = &[
    Keyword::expression("if", "(if test consequent) or (if test consequent alternative)", branch),
    Keyword::expression("when", "(when test body …)", |cx, form| one_armed(cx, form, true)),
    Keyword::expression("unless", "(unless test body …)", |cx, form| one_armed(cx, form, false)),
    Keyword::expression("and", "(and test …)", |cx, form| chain(cx, form, Form::And, true)),
    Keyword::expression("or", "(or test …)", |cx, form| chain(cx, form, Form::Or, false)),
    Keyword::expression(
        "cond",
        "(cond (test expression …) … (else expression …))",
        |cx, form| clauses(cx, form, form.operands(), |cx| cx.no_branch(form.span)),
    ),
    Keyword::expression("case", "(case key ((datum …) expression …) … (else expression …))", case),
    Keyword::auxiliary("else", "the last clause of (cond … (else expression …))"),
    Keyword::auxiliary("=>", "a clause of (cond (test => function) …)"),
];

fn branch(cx: &mut Lowering, form: &Use) -> Result<ExprId> {
    let ([test, then], otherwise) = form.at_least()?;
    if let [_, surplus, ..] = otherwise {
        return Err(form
            .expected(surplus, "a `)` after the alternative")
            .with_help("to do several things in one branch, put them in (begin …)"));
    }
    let (test, then) = (cx.expression(test)?, cx.expression(then)?);
    let otherwise = cx.expressions(otherwise)?;
    let otherwise = cx.sequence(otherwise, form.span);
    Ok(cx.branch(test, then, otherwise, form.span))
}

fn one_armed(cx: &mut Lowering, form: &Use, when: bool) -> Result<ExprId> {
    let ([test], body) = form.at_least()?;
    let (test, body, nothing) =
        (cx.expression(test)?, cx.body(form, body)?, cx.no_branch(form.span));
    let (then, otherwise) = if when { (body, nothing) } else { (nothing, body) };
    Ok(cx.branch(test, then, otherwise, form.span))
}

fn chain(
    cx: &mut Lowering,
    form: &Use,
    join: fn(Box<[ExprId]>) -> Form,
    if_empty: bool,
) -> Result<ExprId> {
    let parts = cx.expressions(form.operands())?;
    Ok(match parts[..] {
        [] => cx.boolean(if_empty, form.span),
        [only] => only,
        _ => cx.add(join(parts.into()), form.span),
    })
}

/// What a clause of a `cond` does if its test is true.
enum Outcome {
    GiveTest,
    Evaluate(ExprId),
    /// A call on the test's value, which is in the hidden variable.
    Receive(Name, ExprId),
}

/// The clauses of a `cond` or a `guard`. With no `else`, what `otherwise` makes comes last.
pub(super) fn clauses(
    cx: &mut Lowering,
    form: &Use,
    clauses: &[Syntax],
    otherwise: impl FnOnce(&mut Lowering) -> ExprId,
) -> Result<ExprId> {
    let (mut tested, mut last) = (Vec::new(), None);
    for clause in clauses {
        let (test, body) = split_clause(form, clause, last, "a clause (test expression …)")?;
        if cx.means(test, "else") {
            last = Some(cx.body(form, body)?);
            continue;
        }
        let test = cx.expression(test)?;
        let mut value = None;
        let outcome = match (consequent(cx, form, body, &mut value, clause.span)?, value) {
            (None, _) => Outcome::GiveTest,
            (Some(call), Some(value)) => Outcome::Receive(value, call),
            (Some(body), None) => Outcome::Evaluate(body),
        };
        tested.push((test, outcome, clause.span));
    }
    let last = last.unwrap_or_else(|| otherwise(cx));
    Ok(tested.into_iter().rfold(last, |rest, (test, outcome, span)| match outcome {
        Outcome::GiveTest => cx.add(Form::Or([test, rest].into()), span),
        Outcome::Evaluate(body) => cx.branch(test, body, rest, span),
        Outcome::Receive(value, call) => {
            let held = cx.read(value, span);
            let branch = cx.branch(held, call, rest, span);
            cx.with_hidden(&[(value, test)], branch, span)
        }
    }))
}

/// The head and the body of a clause, which must not come after the `otherwise` of an `else`.
fn split_clause<'a>(
    form: &Use,
    clause: &'a Syntax,
    otherwise: Option<ExprId>,
    shape: &str,
) -> Result<(&'a Syntax, &'a [Syntax])> {
    if otherwise.is_some() {
        return Err(form.expected(clause, "no more clauses after the else clause"));
    }
    clause.as_list().and_then(<[_]>::split_first).ok_or_else(|| form.expected(clause, shape))
}

/// The `body` of a clause, unless it is empty. A `=>` in it reads `value`, which is made on demand.
fn consequent(
    cx: &mut Lowering,
    form: &Use,
    body: &[Syntax],
    value: &mut Option<Name>,
    span: Span,
) -> Result<Option<ExprId>> {
    match body {
        [] => Ok(None),
        [arrow, rest @ ..] if cx.means(arrow, "=>") => {
            let [receiver] = rest else {
                return Err(form.expected(arrow, "one function after the arrow"));
            };
            let value = *value.get_or_insert_with(|| cx.hidden("value"));
            let (receiver, argument) = (cx.expression(receiver)?, cx.read(value, span));
            Ok(Some(cx.call(receiver, vec![argument], span)))
        }
        _ => cx.statements(body, span).map(Some),
    }
}

fn case(cx: &mut Lowering, form: &Use) -> Result<ExprId> {
    const CLAUSE: &str = "a clause ((datum …) expression …)";
    let ([key], written) = form.at_least()?;
    let key = cx.expression(key)?;
    let (mut clauses, mut otherwise, mut value) = (Vec::new(), None, None);
    for clause in written {
        let (head, body) = split_clause(form, clause, otherwise, CLAUSE)?;
        let body = match consequent(cx, form, body, &mut value, clause.span)? {
            Some(body) => body,
            None if cx.truth() == Truth::Nil => cx.no_branch(clause.span),
            None => return Err(form.expected(clause, CLAUSE)),
        };
        if cx.means(head, "else") {
            otherwise = Some(body);
            continue;
        }
        let data = cx.as_list(head).ok_or_else(|| form.expected(head, "a list of data"))?;
        let data = data.iter().map(|datum| cx.datum(datum));
        clauses.push((data.collect::<Result<_>>()?, body));
    }
    let otherwise = otherwise.unwrap_or_else(|| cx.no_branch(form.span));
    let Some(value) = value else {
        return Ok(cx.add(Form::Case(Case { key, clauses, otherwise }), form.span));
    };
    let held = cx.read(value, form.span);
    let case = cx.add(Form::Case(Case { key: held, clauses, otherwise }), form.span);
    Ok(cx.with_hidden(&[(value, key)], case, form.span))
}
