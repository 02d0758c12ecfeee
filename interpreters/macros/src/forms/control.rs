//! The forms that wrap a body in a thunk for a built-in procedure: promises, escapes, handlers and
//! dynamic bindings.

use lisplab_library::control::{CATCH, DELAY, DELAY_FORCE, GUARD, PARAMETERIZE, UNWIND_PROTECT};
use lisplab_machine::{Assign, Entry, ExprId, Form, SetGives, Syntax};
use lisplab_runtime::{Arity, Error, ErrorKind, Name, Primitive, Result, Runtime, Span, Value};

use super::conditionals::clauses;
use super::lets::{binding_list, bindings, unzip};
use crate::{Claims, Enclosed, Keyword, Lowering, Use};

pub(super) static KEYWORDS: &[Keyword] = &[
    Keyword::expression("delay", "(delay expression)", |cx, form| {
        promise(cx, &DELAY, &form.exactly::<1>()?[0], form.span)
    }),
    Keyword::expression("delay-force", "(delay-force promise)", |cx, form| {
        promise(cx, &DELAY_FORCE, &form.exactly::<1>()?[0], form.span)
    }),
    Keyword::expression("cons-stream", "(cons-stream first rest)", |cx, form| {
        let [first, rest] = form.exactly()?;
        let operands = vec![cx.expression(first)?, promise(cx, &DELAY, rest, form.span)?];
        Ok(cx.library_call("cons", operands, form.span))
    }),
    Keyword::expression("catch", "(catch tag body …)", |cx, form| {
        let ([tag], body) = form.at_least()?;
        let (tag, body) = (cx.expression(tag)?, cx.statements(body, form.span)?);
        let operands = vec![tag, cx.thunk(body)];
        Ok(cx.primitive_call(&CATCH, operands, form.span))
    }),
    Keyword::expression(
        "unwind-protect",
        "(unwind-protect expression clean-up …)",
        |cx, form| {
            let ([body], clean_up) = form.at_least()?;
            let (body, clean_up) = (cx.expression(body)?, cx.statements(clean_up, form.span)?);
            let operands = vec![cx.thunk(body), cx.thunk(clean_up)];
            Ok(cx.primitive_call(&UNWIND_PROTECT, operands, form.span))
        },
    ),
    Keyword::expression("guard", "(guard (name (test expression …) …) body …)", guard),
    Keyword::expression("assert", "(assert test)", assert),
    Keyword::expression(
        "parameterize",
        "(parameterize ((parameter value) …) body …)",
        parameterize,
    ),
    Keyword::expression("fluid-let", "(fluid-let ((name value) …) body …)", fluid_let)
        .claiming(Claims::Bindings),
    Keyword::expression("dynamic-let", "(dynamic-let ((name value) …) body …)", dynamic_let),
    Keyword::expression("dynamic", "(dynamic name)", |cx, form| {
        let name = cx.dynamic_variable(form.identifier(&form.exactly::<1>()?[0])?);
        Ok(cx.add(Form::Global(name), form.span))
    }),
    Keyword::expression("dynamic-set!", "(dynamic-set! name value)", |cx, form| {
        let [target, value] = form.exactly()?;
        let name = cx.dynamic_variable(form.identifier(target)?);
        let (site, value, gives) = (target.span, cx.expression(value)?, cx.settings().set);
        let assign = Assign { name, site, global: true, creates: false, value, gives };
        Ok(cx.add(Form::Assign(assign), form.span))
    }),
];

/// What the name `assert` gives when it is passed as a value.
pub(crate) static PROCEDURES: &[Primitive] =
    &[Primitive::plain("assert", Arity::at_least(1), |rt, args| {
        if rt.is_true(args[0]) { Ok(Value::UNSPECIFIED) } else { assertion_failed(rt, args) }
    })];

/// `(%assertion-failed 'test note …)`.
static ASSERTION_FAILED: Primitive =
    Primitive::plain("%assertion-failed", Arity::at_least(1), assertion_failed);

fn assertion_failed(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let shown: Vec<String> = args.iter().map(|&part| rt.show_within(part, 200)).collect();
    Err(Error::new(ErrorKind::User, format!("assertion failed: {}", shown.join(" "))))
}

fn assert(cx: &mut Lowering, form: &Use) -> Result<ExprId> {
    let ([written], notes) = form.at_least()?;
    let (test, mut operands) = (cx.expression(written)?, vec![cx.quote(written)?]);
    operands.extend(cx.expressions(notes)?);
    let passed = cx.no_branch(form.span);
    let failed = cx.primitive_call(&ASSERTION_FAILED, operands, form.span);
    Ok(cx.branch(test, passed, failed, form.span))
}

/// A promise obeys the scope rule, as the `lambda` that it stands for does.
fn promise(
    cx: &mut Lowering,
    maker: &'static Primitive,
    delayed: &Syntax,
    span: Span,
) -> Result<ExprId> {
    let frame = cx.open_empty();
    let body = cx.expression(delayed)?;
    let Enclosed { carried, body, .. } = cx.close(frame, Entry::Scoped, body);
    let thunk = cx.closure_over(body, Entry::Scoped, carried);
    Ok(cx.primitive_call(maker, vec![thunk], span))
}

fn guard(cx: &mut Lowering, form: &Use) -> Result<ExprId> {
    let (([header], body), span) = (form.at_least()?, form.span);
    let Some([name, written @ ..]) = header.as_list() else {
        return Err(form.expected(header, "(name clause …)"));
    };
    let (raised, decline) = (cx.hidden("raised"), cx.hidden("decline"));
    let init = cx.read(raised, span);
    let frame = cx.open(&[(form.identifier(name)?.variable(), name.span)])?;
    let handler = clauses(cx, form, written, |cx| {
        let decline = cx.read(decline, span);
        cx.call(decline, Vec::new(), span)
    })?;
    let handler = cx.close_let(frame, vec![init], Entry::Transparent, handler, span);
    let body = cx.body(form, body)?;
    let operands =
        vec![cx.thunk(body), cx.receiver(&[raised, decline], Arity::exactly(2), handler, span)];
    Ok(cx.primitive_call(&GUARD, operands, span))
}

fn parameterize(cx: &mut Lowering, form: &Use) -> Result<ExprId> {
    let ([list], body) = form.at_least()?;
    let mut operands = Vec::new();
    for binding in binding_list(cx, form, list)? {
        let Some(both @ [_, _]) = binding.as_list() else {
            return Err(form.expected(binding, "a binding (parameter value)"));
        };
        operands.extend(cx.expressions(both)?);
    }
    let body = cx.body(form, body)?;
    operands.insert(0, cx.thunk(body));
    Ok(cx.primitive_call(&PARAMETERIZE, operands, form.span))
}

fn dynamic_let(cx: &mut Lowering, form: &Use) -> Result<ExprId> {
    let ([list], body) = form.at_least()?;
    let (binders, inits) = unzip(cx, &bindings(cx, form, list)?)?;
    let held: Vec<(Name, ExprId)> =
        inits.into_iter().map(|init| (cx.hidden("value"), init)).collect();
    let globals = binders.iter().zip(&held);
    let globals: Vec<_> = globals
        .map(|(binder, held)| ((cx.dynamic_variable(binder.0.symbol()), binder.1), held.0))
        .collect();
    let body = cx.body(form, body)?;
    let body = cx.bind_globals(&globals, body, form.span);
    Ok(cx.with_hidden(&held, body, form.span))
}

/// Exchanges each variable with a temporary, on every way into and out of the body.
fn fluid_let(cx: &mut Lowering, form: &Use) -> Result<ExprId> {
    let (([list], body), span) = (form.at_least()?, form.span);
    let (binders, inits) = unzip(cx, &bindings(cx, form, list)?)?;
    let held: Vec<(Name, ExprId)> =
        inits.into_iter().map(|init| (cx.hidden("value"), init)).collect();
    let exchange = |cx: &mut Lowering| -> Result<ExprId> {
        let mut parts = Vec::new();
        for (&(variable, site), &(temporary, _)) in binders.iter().zip(&held) {
            let new = cx.read(temporary, site);
            let inward = Assign { gives: SetGives::Old, ..cx.assignment(variable, site, new)? };
            let value = cx.add(Form::Assign(inward), site);
            let outward = Assign { name: temporary, global: false, value, ..inward };
            parts.push(cx.add(Form::Assign(outward), site));
        }
        let parts = cx.sequence(parts, span);
        Ok(cx.thunk(parts))
    };
    let body = cx.body(form, body)?;
    let operands = vec![exchange(cx)?, cx.thunk(body), exchange(cx)?];
    let wind = cx.library_call("dynamic-wind", operands, span);
    Ok(cx.with_hidden(&held, wind, span))
}
