//! The binding forms, which obey `(declare (special …))`, and Common Lisp's own definitions.

use lisplab_machine::Syntax;
use lisplab_macros::{Body, Claims, Keyword, Lowering, Use};
use lisplab_runtime::Result;

use super::specials::{bound_name, declared_special, with_specials};
use crate::names::ignored;
use crate::shared::definitions::{function, parameter};
use crate::shared::loops::{DOLIST, DOLIST_IN_BLOCK, DOTIMES, Traversal};
use crate::template::{all, built_in, fill};
use crate::textbook::iteration::loop_body;
use crate::textbook::places::setter_name;

pub(super) static KEYWORDS: &[Keyword] = &[
    Keyword::rewriter("let", "(let ((name value) …) body …)", binding_form),
    Keyword::rewriter("let*", "(let* ((name value) …) body …)", sequential),
    Keyword::rewriter("lambda", "(lambda (parameter …) body …)", binding_form),
    Keyword::rewriter("flet", "(flet ((name (parameter …) body …) …) body …)", local_functions),
    Keyword::rewriter("labels", "(labels ((name (parameter …) body …) …) body …)", local_functions),
    Keyword::rewriter("locally", "(locally (declare …) body …)", |cx, form| {
        let body = with_specials(cx, &all(&[]), form.operands());
        Ok(fill(cx, form.span, "(bind () @0)", &[&all(&body)]))
    }),
    Keyword::definition_anywhere("defun", "(defun name (parameter …) body …)", defun)
        .claiming(Claims::Function),
    Keyword::definition_anywhere("defconstant", "(defconstant name value)", |cx, form, body| {
        parameter(cx, form, body)?;
        cx.declare_constant(form.identifier(&form.operands()[0])?.variable());
        Ok(())
    })
    .claiming(Claims::Variable),
    // One variable serves every turn, as in SBCL.
    Keyword::rewriter("dotimes", DOTIMES, |cx, form| {
        let Traversal { name, source, results, body } = Traversal::parse(form)?;
        let ([declarations, body], count) =
            (loop_body(cx, body, form.span), cx.temporary("count", form.span));
        let holes = [&count, name, &body, &all(results), &declarations];
        let turns = fill(cx, form.span, "(@4 (while (< $1 $0) @2 (setq $1 (+ $1 1))) @3)", &holes);
        let turns = with_specials(cx, &all(std::slice::from_ref(name)), turns.split_tail().0);
        let holes = [&count, source, name, &all(&turns)];
        Ok(fill(cx, form.span, "(block nil (bind (($0 $1) ($2 0)) @3))", &holes))
    }),
    Keyword::rewriter("dolist", DOLIST, |cx, form| {
        let Traversal { name, body, .. } = Traversal::parse(form)?;
        let body = loop_body(cx, body, form.span).map(|part| part.split_tail().0.to_vec()).concat();
        let body = with_specials(cx, &all(std::slice::from_ref(name)), &body);
        let holes = [&cx.reference(&PLAIN_DOLIST, form.span), &form.operands()[0], &all(&body)];
        Ok(fill(cx, form.span, "($0 $1 @2)", &holes))
    }),
    Keyword::splice("eval-when", "(eval-when (situation …) form …)", |_, form| {
        Ok(form.at_least::<1>()?.1.to_vec())
    }),
    ignored("in-package"),
];

static PLAIN_DOLIST: Keyword = DOLIST_IN_BLOCK;

fn binding_form(cx: &mut Lowering, form: &Use) -> Result<Syntax> {
    let ([bindings], body) = form.at_least()?;
    let operands = [vec![bindings.clone()], with_specials(cx, bindings, body)].concat();
    Ok(built_in(cx, form.keyword.name, &operands, form.span))
}

/// A special binding must be in force for the values after it, so the `let*` is split there.
fn sequential(cx: &mut Lowering, form: &Use) -> Result<Syntax> {
    let ([list], body) = form.at_least()?;
    let (specials, bindings) = (declared_special(cx, body), list.as_list().unwrap_or_default());
    let is_special = |binding: &Syntax| {
        specials.iter().any(|name| name.as_symbol() == bound_name(binding).as_symbol())
    };
    let Some(index) =
        bindings.iter().position(is_special).filter(|index| index + 1 < bindings.len())
    else {
        return binding_form(cx, form);
    };
    let (first, rest) = bindings.split_at(index + 1);
    let [declare, special] =
        ["declare", "special"].map(|word| Syntax::symbol(cx.rt().symbols.intern(word), form.span));
    let holes =
        [&all(first), &declare, &special, bound_name(&bindings[index]), &all(rest), &all(body)];
    Ok(fill(cx, form.span, "(let* $0 ($1 ($2 $3)) (let* $4 @5))", &holes))
}

fn local_functions(cx: &mut Lowering, form: &Use) -> Result<Syntax> {
    let ([list], body) = form.at_least()?;
    let functions = cx.as_list(list).ok_or_else(|| form.expected(list, "a list of functions"))?;
    let functions = functions.iter().map(|function| match function.as_list() {
        Some([name, parameters, body @ ..]) => {
            let body = all(&with_specials(cx, parameters, body));
            fill(cx, function.span, "($0 $1 @2)", &[name, parameters, &body])
        }
        _ => function.clone(),
    });
    let list = Syntax::list(functions.collect(), list.span);
    let operands = [vec![list], with_specials(cx, &all(&[]), body)].concat();
    Ok(built_in(cx, form.keyword.name, &operands, form.span))
}

fn defun(cx: &mut Lowering, form: &Use, body: &mut Body) -> Result<()> {
    let ([name, parameters], forms) = form.at_least()?;
    let symbol = match name.as_list() {
        Some([setf, accessor]) if cx.is_spelt(setf, "setf") => {
            setter_name(cx, form.identifier(accessor)?)
        }
        _ => form.identifier(name)?,
    };
    let forms = with_specials(cx, parameters, forms);
    function(cx, form, body, symbol, forms)
}
