//! Assignment and sequence.

use lisplab_machine::{Assign, ExprId, Form, SetGives, Syntax};
use lisplab_macros::{Claims, Keyword, Lowering, Use};
use lisplab_runtime::Result;

use crate::template::{all, fill};

pub(super) static KEYWORDS: &[Keyword] = &[
    Keyword::expression("setq", "(setq name value …)", setq).claiming(Claims::Assignments),
    Keyword::splice("progn", "(progn form …)", |cx, form| {
        Ok(match form.operands() {
            [] => vec![Syntax::constant(cx.rt().conventions.truth.no_branch(), form.span)],
            forms => forms.to_vec(),
        })
    }),
    Keyword::rewriter("prog1", "(prog1 first form …)", |cx, form| {
        let (([first], rest), held) = (form.at_least()?, cx.temporary("value", form.span));
        Ok(fill(cx, form.span, "(bind (($0 $1)) @2 $0)", &[&held, first, &all(rest)]))
    }),
    Keyword::rewriter("prog2", "(prog2 first second form …)", |cx, form| {
        let ([first, second], rest) = form.at_least()?;
        Ok(fill(cx, form.span, "(progn $0 (prog1 $1 @2))", &[first, second, &all(rest)]))
    }),
];

/// The operands of `form`, two by two.
pub(crate) fn pairs(form: &Use) -> Result<&[[Syntax; 2]]> {
    match form.operands().as_chunks() {
        (pairs, []) => Ok(pairs),
        (_, [odd, ..]) => Err(form.expected(odd, "a value after this")),
    }
}

fn setq(cx: &mut Lowering, form: &Use) -> Result<ExprId> {
    let mut parts = Vec::new();
    for [name, value] in pairs(form)? {
        let (variable, value) = (form.identifier(name)?.variable(), cx.expression(value)?);
        let plain = cx.assignment(variable, name.span, value)?;
        let assignment = Assign { creates: true, gives: SetGives::New, ..plain };
        parts.push(cx.add(Form::Assign(assignment), form.span));
    }
    Ok(cx.sequence(parts, form.span))
}
