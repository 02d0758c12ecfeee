//! The special forms of Emacs Lisp that are not those of the shared surface.

use std::collections::HashSet;

use lisplab_machine::{ExprId, Syntax};
use lisplab_macros::{Claims, Keyword, Lowering, Use};
use lisplab_runtime::{Name, Result};

use crate::names::{ignored, renamed};
use crate::shared::definitions::{DEFMACRO, DEFUN, parameter};
use crate::template::{all, built_in, fill};
use crate::textbook::places::LETF;

pub(super) static KEYWORDS: &[Keyword] = &[
    Keyword::expression("if", "(if test then else …)", |cx, form| {
        let ([test, then], otherwise) = form.at_least()?;
        let (test, then) = (cx.expression(test)?, cx.expression(then)?);
        let otherwise = cx.statements(otherwise, form.span)?;
        Ok(cx.branch(test, then, otherwise, form.span))
    }),
    Keyword::rewriter("let", "(let ((name value) …) body …)", parallel),
    Keyword::rewriter("dlet", "(dlet ((name value) …) body …)", parallel),
    LETF,
    // With no buffers, a variable has no value but its default one.
    Keyword::rewriter("setq-default", "(setq-default name value …)", |cx, form| {
        expand(cx, form, "(setq @0)")
    }),
    Keyword::rewriter("setq-local", "(setq-local name value …)", |cx, form| {
        expand(cx, form, "(setq @0)")
    }),
    Keyword::rewriter("thread-first", "(thread-first value call …)", |cx, form| {
        thread(cx, form, "($0 $1 @2)")
    }),
    Keyword::rewriter("thread-last", "(thread-last value call …)", |cx, form| {
        thread(cx, form, "($0 @2 $1)")
    }),
    Keyword::definition_anywhere("defconst", "(defconst name value)", parameter)
        .claiming(Claims::Variable),
    Keyword::rewriter(
        "defcustom",
        "(defcustom name value documentation option …)",
        |cx, form| {
            let ([name, value], _) = form.at_least()?;
            Ok(fill(cx, form.span, "(defvar $0 $1)", &[name, value]))
        },
    ),
    renamed(DEFUN, "defsubst"),
    renamed(DEFUN, "cl-defun"),
    renamed(DEFMACRO, "cl-defmacro"),
    Keyword::expression(
        "cl-flet",
        "(cl-flet ((name (parameter …) body …) …) body …)",
        lexical_functions,
    ),
    Keyword::expression(
        "cl-labels",
        "(cl-labels ((name (parameter …) body …) …) body …)",
        lexical_functions,
    ),
    Keyword::rewriter("cl-block", "(cl-block name body …)", unprefixed),
    Keyword::rewriter("cl-return-from", "(cl-return-from name value)", unprefixed),
    Keyword::rewriter("cl-assert", "(cl-assert test)", unprefixed),
    Keyword::rewriter("if-let", "(if-let ((name value) …) then else …)", if_let),
    Keyword::rewriter("if-let*", "(if-let* ((name value) …) then else …)", if_let),
    Keyword::rewriter("when-let", "(when-let ((name value) …) body …)", when_let),
    Keyword::rewriter("when-let*", "(when-let* ((name value) …) body …)", when_let),
    Keyword::rewriter("with-output-to-string", "(with-output-to-string body …)", |cx, form| {
        expand(cx, form, "(with-output-to-string (lambda () @0))")
    }),
    Keyword::splice("eval-when-compile", "(eval-when-compile form …)", |_, form| {
        Ok(form.operands().to_vec())
    }),
    ignored("interactive"),
];

fn expand(cx: &mut Lowering, form: &Use, template: &str) -> Result<Syntax> {
    Ok(fill(cx, form.span, template, &[&all(form.operands())]))
}

fn unprefixed(cx: &mut Lowering, form: &Use) -> Result<Syntax> {
    Ok(built_in(cx, form.keyword.name.trim_start_matches("cl-"), form.operands(), form.span))
}

/// Unlike `flet`, these do not change what the functions that the body calls mean by a name.
fn lexical_functions(cx: &mut Lowering, form: &Use) -> Result<ExprId> {
    let functions = form.at_least::<1>()?.0[0].split_tail().0.iter();
    let names = functions.filter_map(|function| function.split_tail().0.first()?.as_symbol());
    let names: Vec<Name> = names.map(|name| name.within(cx.function_space())).collect();
    let plain = unprefixed(cx, form)?;
    cx.with_private(&names, &plain)
}

/// A name may be bound twice. All the values are computed, and the last one wins.
fn parallel(cx: &mut Lowering, form: &Use) -> Result<Syntax> {
    let (mut operands, mut seen) = (form.operands().to_vec(), HashSet::new());
    if let Some(list) = operands.first_mut()
        && let Some(mut bindings) = list.as_list().map(<[_]>::to_vec)
    {
        for binding in bindings.iter_mut().rev() {
            let (name, value) =
                binding.as_list().and_then(<[_]>::split_first).unwrap_or((binding, &[]));
            if name.as_symbol().is_some_and(|name| !seen.insert(name)) {
                let holes = [&cx.temporary("shadowed", name.span), &all(value)];
                *binding = fill(cx, binding.span, "($0 @1)", &holes);
            }
        }
        *list = Syntax::list(bindings, list.span);
    }
    Ok(built_in(cx, "let", &operands, form.span))
}

/// Makes the first form an argument of the second, and leaves the rest to the form's next use.
fn thread(cx: &mut Lowering, form: &Use, template: &str) -> Result<Syntax> {
    let ([value], [call, rest @ ..]) = form.at_least()? else { return expand(cx, form, "@0") };
    let (function, arguments) = call.as_list().and_then(<[_]>::split_first).unwrap_or((call, &[]));
    let call = fill(cx, call.span, template, &[function, value, &all(arguments)]);
    let holes = [&cx.reference(form.keyword, form.span), &call, &all(rest)];
    Ok(fill(cx, form.span, "($0 $1 @2)", &holes))
}

fn when_let(cx: &mut Lowering, form: &Use) -> Result<Syntax> {
    let ([bindings], body) = form.at_least()?;
    Ok(fill(cx, form.span, "(if-let $0 (progn @1))", &[bindings, &all(body)]))
}

/// Each name is bound to its value if those before it were true, and else to nil.
fn if_let(cx: &mut Lowering, form: &Use) -> Result<Syntax> {
    let ([list, then], otherwise) = form.at_least()?;
    let written = match list.as_list() {
        Some([name, _]) if name.as_symbol().is_some() => std::slice::from_ref(list),
        written => written.ok_or_else(|| form.expected(list, "a list of bindings"))?,
    };
    let (mut bindings, mut last) = (Vec::new(), fill(cx, form.span, "t", &[]));
    for binding in written {
        let (name, value) = match binding.as_list() {
            Some([name, value]) if name.as_symbol().is_some() => (name.clone(), value),
            Some([value]) => (cx.temporary("test", binding.span), value),
            _ => return Err(form.expected(binding, "a binding (name value)")),
        };
        bindings.push(fill(cx, binding.span, "($0 (and $1 $2))", &[&name, &last, value]));
        last = name;
    }
    Ok(fill(
        cx,
        form.span,
        "(bind $0 (if $1 $2 @3))",
        &[&all(&bindings), &last, then, &all(otherwise)],
    ))
}
