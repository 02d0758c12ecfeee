//! The binding forms, with `(declare (special …))`, and Common Lisp's own definitions.
//!
//! ```text
//! (let ((x 1)) (declare (special x)) …)   ──▶   (let ((x 1)) ‹bind the global x to x› …)
//! ```

use lisplab_machine::{ExprId, Syntax};
use lisplab_macros::{Body, Claims, Keyword, Lowering, Use};
use lisplab_runtime::{Name, Result};

use crate::names::ignored;
use crate::shared::definitions::{function, parameter};
use crate::shared::loops::{DOTIMES, Traversal};
use crate::template::{all, built_in, fill};
use crate::textbook::places::setter_name;

pub(super) static KEYWORDS: &[Keyword] = &[
    Keyword::rewriter("let", "(let ((name value) …) body …)", binding_form),
    Keyword::rewriter("let*", "(let* ((name value) …) body …)", binding_form),
    Keyword::rewriter("locally", "(locally (declare …) body …)", |cx, form| {
        let body = with_specials(cx, &all(&[]), form.operands());
        Ok(fill(cx, form.span, "(bind () @0)", &[&all(&body)]))
    }),
    Keyword::definition_anywhere("defun", "(defun name (parameter …) body …)", defun)
        .claiming(Claims::Function),
    Keyword::definition_anywhere("defconstant", "(defconstant name value)", parameter)
        .claiming(Claims::Variable),
    // One variable serves every turn, as in SBCL.
    Keyword::rewriter("dotimes", DOTIMES, |cx, form| {
        let Traversal { name, source, results, body } = Traversal::parse(form)?;
        let holes = [&cx.temporary("count", form.span), source, name, &all(body), &all(results)];
        let template =
            "(block nil (bind (($0 $1) ($2 0)) (while (< $2 $0) @3 (setq $2 (+ $2 1))) @4))";
        Ok(fill(cx, form.span, template, &holes))
    }),
    Keyword::splice("eval-when", "(eval-when (situation …) form …)", |_, form| {
        Ok(form.at_least::<1>()?.1.to_vec())
    }),
    ignored("in-package"),
];

/// `(special (bound …) (name …) body …)`: the names are special, and those bound just outside are
/// bound dynamically too.
static SPECIAL: Keyword = Keyword::expression("special", "(declare (special name …))", special);

fn special(cx: &mut Lowering, form: &Use) -> Result<ExprId> {
    let (([bound, names], body), span) = (form.at_least()?, form.span);
    let names = names.split_tail().0.iter().map(|name| Ok(form.identifier(name)?.variable()));
    let names = names.collect::<Result<Vec<Name>>>()?;
    let (mut held, mut globals) = (Vec::new(), Vec::new());
    for binding in bound.split_tail().0 {
        let name = binding.split_tail().0.first().unwrap_or(binding).as_symbol();
        if let Some(name) = name.map(|name| name.variable()).filter(|name| names.contains(name)) {
            let temporary = cx.hidden("special");
            held.push((temporary, cx.variable(name, span)?));
            globals.push(((name, binding.span), temporary));
        }
    }
    let body = cx.with_special(&names, |cx| cx.statements(body, span))?;
    let body = cx.bind_globals(&globals, body, span);
    Ok(cx.with_hidden(&held, body, span))
}

/// `body`, obeying the special declarations at its start. `bound` is what its form binds.
fn with_specials(cx: &mut Lowering, bound: &Syntax, body: &[Syntax]) -> Vec<Syntax> {
    let operands_of = |word: &'static str, cx: &Lowering, form: &Syntax| match form.as_list() {
        Some([head, operands @ ..]) if cx.is_spelt(head, word) => operands.to_vec(),
        _ => Vec::new(),
    };
    let declarations = body.iter().flat_map(|form| operands_of("declare", cx, form));
    let names: Vec<Syntax> =
        declarations.flat_map(|each| operands_of("special", cx, &each)).collect();
    // Under dynamic scope, every name is as good as special already.
    if names.is_empty() || !cx.settings().lexical {
        return body.to_vec();
    }
    let span = body[0].span;
    let holes = [&cx.reference(&SPECIAL, span), bound, &all(&names), &all(body)];
    vec![fill(cx, span, "($0 $1 $2 @3)", &holes)]
}

fn binding_form(cx: &mut Lowering, form: &Use) -> Result<Syntax> {
    let ([bindings], body) = form.at_least()?;
    let operands = [vec![bindings.clone()], with_specials(cx, bindings, body)].concat();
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
