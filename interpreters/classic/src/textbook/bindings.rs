//! Binding by pattern, and local macros.

use lisplab_machine::{Entry, Syntax};
use lisplab_macros::{Function, Keyword};

use crate::common_lisp::specials::with_specials;
use crate::shared::definitions::define_macro;
use crate::template::{all, fill};

pub(super) static BORROWED: &[Keyword] = &[
    Keyword::expression(
        "destructuring-bind",
        "(destructuring-bind (name …) list body …)",
        |cx, form| {
            let ([pattern, list], body) = form.at_least()?;
            let (list, name) = (cx.expression(list)?, Some(cx.hidden("this pattern").symbol()));
            let function = Function {
                name,
                parameters: pattern,
                entry: Entry::Transparent,
                destructures: true,
            };
            let body = with_specials(cx, pattern, body);
            let receiver = cx.function(form, function, |cx| cx.statements(&body, form.span))?;
            Ok(cx.library_call("apply", vec![receiver, list], form.span))
        },
    ),
    Keyword::rewriter(
        "macrolet",
        "(macrolet ((name (parameter …) body …) …) body …)",
        |cx, form| {
            let ([list], body) = form.at_least()?;
            let macros = cx.as_list(list).ok_or_else(|| form.expected(list, "a list of macros"))?;
            let define = cx.reference(&LOCAL_MACRO, form.span);
            let macros: Vec<Syntax> = macros
                .iter()
                .map(|each| fill(cx, each.span, "($0 @1)", &[&define, each]))
                .collect();
            Ok(fill(cx, form.span, "(bind () @0 (bind () @1))", &[&all(&macros), &all(body)]))
        },
    ),
    Keyword::rewriter("the", "(the type value)", |_, form| Ok(form.exactly::<2>()?[1].clone())),
];

static LOCAL_MACRO: Keyword = Keyword::definition(
    "macrolet",
    "(macrolet ((name (parameter …) body …) …) body …)",
    |cx, form, body| define_macro(cx, form, body, true).map(drop),
);
