//! Binding by name.
//!
//! Under dynamic scope, or at top level, the text does not say whether a variable will reach a
//! `val` or a `def`. So a `def` binds a *suspension*, and a use looks at what it has found.
//!
//! Two sorts of use need not look: a variable that its own function binds by value, and the
//! operator of a call. Should a later entry of a REPL suspend that operator, the suspension takes
//! the arguments and passes them on:
//!
//! ```text
//! (def f expr)      f: (case-lambda (() expr) (arguments (apply f arguments)))
//! ```
//!
//! Nothing else in this language is a `case-lambda`, which is how a suspension is recognised.

use lisplab_library::subset;
use lisplab_machine::{Binders, ExprId, Form, Syntax};
use lisplab_runtime::{
    Arity, Kind, Next, Primitive, Result, Runtime, Span, Spelling, Symbol, Value,
};

use crate::forms::Cx;

static SUSPEND: Primitive = Primitive::plain("%suspend", Arity::exactly(2), |rt, clauses| {
    Ok(rt.heap.block(Kind::CaseLambda, clauses))
});

static USE: Primitive = Primitive::control("%use", Arity::exactly(1), |cx, args| {
    if args[0].is(Kind::CaseLambda) {
        cx.call(cx.rt.heap.field(args[0], 0), &[])
    } else {
        Ok(Next::Return(args[0]))
    }
});

/// What a `def` binds `name`, written at `site`, to.
pub(crate) fn suspension(cx: &mut Cx, name: Symbol, site: Span, expr: &Syntax) -> Result<ExprId> {
    cx.surface.suspended.insert(name);
    let evaluate =
        cx.function(Some(name), (Binders::default(), false), expr.span, |cx| cx.expr(expr))?;
    let arguments = cx.rt.symbols.hidden("arguments").variable();
    let parameters = (Binders::from_iter([(arguments, site)]), true);
    let pass_on = cx.function(Some(name), parameters, site, |cx| {
        let operands =
            vec![reference(cx, name, site, false), cx.add(Form::Variable(arguments), site)];
        Ok(cx.code.add_primitive_call(cx.rt, subset::named("apply"), operands, site))
    })?;
    let clauses = [evaluate, pass_on].map(|clause| cx.add(Form::Lambda(clause), expr.span));
    Ok(cx.code.add_primitive_call(cx.rt, &SUSPEND, clauses.into(), expr.span))
}

/// Shows a suspension as its expression. Only an observer ever sees one.
pub(crate) fn spelling(rt: &Runtime, value: Value, _is_display: bool) -> Option<Spelling> {
    let evaluate = value.is(Kind::CaseLambda).then(|| rt.heap.field(value, 0))?;
    let span = rt.signature(evaluate)?.span;
    let words: Vec<&str> = rt.source(span)?.slice(span).split_whitespace().collect();
    Some(Spelling::Text(words.join(" ")))
}

/// A use of `name`, which `is_called` if it is the operator of a call with arguments.
pub(crate) fn reference(cx: &mut Cx, name: Symbol, span: Span, is_called: bool) -> ExprId {
    let variable = cx.add(Form::Variable(name.variable()), span);
    if (is_called || cx.is_bound_by_this_function(name)) && !cx.surface.suspended.contains(&name) {
        return variable;
    }
    cx.code.add_primitive_call(cx.rt, &USE, vec![variable], span)
}
