//! Functions, definitions, and the bodies that hold them.

use std::collections::HashSet;

use lisplab_machine::lowering::{Use, binders, defined_name};
use lisplab_machine::{Assign, Binders, Definition, Entry, ExprId, Form, SetGives, Syntax};
use lisplab_runtime::{Error, Result, Span, Symbol, Value};

use crate::forms::Cx;

pub(crate) fn lambda(cx: &mut Cx, form: Use) -> Result<ExprId> {
    named_lambda(cx, None, form)
}

fn named_lambda(cx: &mut Cx, name: Option<Symbol>, form: Use) -> Result<ExprId> {
    let parameters = form.operands.first().ok_or_else(|| form.malformed())?;
    function(cx, name, parameters.split_tail(), form)
}

/// The function of a `lambda` or a `define`, whose first operand holds its parameters.
fn function(
    cx: &mut Cx,
    name: Option<Symbol>,
    (required, rest): (&[Syntax], Option<&Syntax>),
    form: Use,
) -> Result<ExprId> {
    let (heading, forms) = (&form.operands[0], &form.operands[1..]);
    let parameters = (binders(cx.rt, required.iter().chain(rest))?, rest.is_some());
    let function = cx.function(name, parameters, heading.span, |cx| body(cx, form, forms))?;
    Ok(cx.add(Form::Lambda(function), form.span))
}

/// An expression whose value is about to be called `name`. A `lambda` takes that as its own.
pub(crate) fn named_value(cx: &mut Cx, name: Symbol, form: &Syntax) -> Result<ExprId> {
    match cx.use_of("lambda", form) {
        Some(lambda) => named_lambda(cx, Some(name), lambda),
        None => cx.expr(form),
    }
}

/// The name that a `define` defines, and where that is written.
fn target(form: Use) -> Result<(Symbol, Span)> {
    let first = form.operands.first().ok_or_else(|| form.malformed())?;
    let site = first.split_tail().0.first().unwrap_or(first).span;
    let name = defined_name(form.operands);
    Ok((name.ok_or_else(|| form.reject(site, "a name is needed here"))?, site))
}

fn definition(cx: &mut Cx, form: Use) -> Result<Definition> {
    let (name, site) = target(form)?;
    let value = match (form.operands[0].split_tail(), &form.operands[1..]) {
        (([_, required @ ..], rest), _) => function(cx, Some(name), (required, rest), form)?,
        (_, [value]) => named_value(cx, name, value)?,
        _ => return Err(form.malformed()),
    };
    Ok(Definition { name: name.variable(), site, value })
}

/// A `define` that is not directly in a body.
pub(crate) fn define(cx: &mut Cx, form: Use) -> Result<ExprId> {
    if !cx.is_at_top_level() {
        return Err(Error::syntax(form.span, "a definition cannot stand inside an expression")
            .with_help("move it to the body around it, or use set! on a variable that exists"));
    }
    cx.rt.globals.claim(target(form)?.0.variable());
    let definition = definition(cx, form)?;
    let name = cx.constant(definition.name.symbol().into(), form.span);
    let parts = [cx.add(Form::Define(definition), form.span), name];
    Ok(cx.add(Form::Sequence(parts.into()), form.span))
}

/// Adds `forms` to `flat`, with each `begin` replaced by the forms in it.
fn splice<'s>(cx: &mut Cx, forms: &'s [Syntax], flat: &mut Vec<&'s Syntax>) -> Result<()> {
    for form in forms {
        match cx.use_of("begin", form).filter(|begin| !begin.operands.is_empty()) {
            Some(begin) => cx.nested(form.span, |cx| splice(cx, begin.operands, flat))?,
            None => flat.push(form),
        }
    }
    cx.rt.reserve(size_of_val(&flat[..]))
}

/// Expressions and definitions, in any order. Each name defined is in scope in all of them.
pub(crate) fn body(cx: &mut Cx, owner: Use, forms: &[Syntax]) -> Result<ExprId> {
    if forms.is_empty() {
        return Err(owner.reject(owner.span, format!("this {} needs a body", owner.keyword)));
    }
    let mut flat = Vec::new();
    splice(cx, forms, &mut flat)?;
    let definitions: Vec<_> = flat.iter().map(|form| cx.use_of("define", form)).collect();
    let targets = definitions.iter().flatten().map(|&form| target(form));
    let mut targets = targets.collect::<Result<Vec<_>>>()?;
    if targets.is_empty() {
        return cx.sequence(forms, Value::UNSPECIFIED, owner.span);
    }
    let mut waiting = HashSet::new();
    targets.retain(|&(name, _)| waiting.insert(name));
    let names: Binders = targets.into_iter().map(|(name, site)| (name.variable(), site)).collect();
    cx.bind_recursively(names, Entry::Transparent, owner.span, |cx| {
        let mut parts = Vec::new();
        for (form, &define) in flat.iter().zip(&definitions) {
            parts.push(match define {
                Some(define) => internal_definition(cx, define, &mut waiting)?,
                None => cx.expr(form)?,
            });
        }
        if let Some(&Some(last)) = definitions.last() {
            parts.push(cx.constant(target(last)?.0.into(), last.span));
        }
        Ok(parts)
    })
}

/// Gives a name that is `waiting` its first value. A second definition of it is an assignment.
fn internal_definition(cx: &mut Cx, form: Use, waiting: &mut HashSet<Symbol>) -> Result<ExprId> {
    let definition @ Definition { name, site, value } = definition(cx, form)?;
    let lowered = if waiting.remove(&name.symbol()) {
        Form::Initialize(definition)
    } else {
        let gives = SetGives::Unspecified;
        Form::Assign(Assign { name, site, global: false, creates: false, value, gives })
    };
    Ok(cx.add(lowered, form.span))
}
