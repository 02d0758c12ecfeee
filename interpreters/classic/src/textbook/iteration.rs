//! Common Lisp's `do`, `tagbody` and `return`.
//!
//! Where Scheme's `do` binds its variables afresh at each turn, this one assigns them, as a closure
//! made in the body can tell.

use lisplab_machine::{Shape, Syntax};
use lisplab_macros::{Keyword, Lowering, Use};
use lisplab_runtime::{Result, Span, Value};

use crate::template::{all, fill};

pub(super) static BORROWED: &[Keyword] = &[
    Keyword::rewriter("return", "(return value)", |cx, form| match form.operands() {
        value @ ([] | [_]) => Ok(fill(cx, form.span, "(return-from nil @0)", &[&all(value)])),
        _ => Err(form.malformed()),
    }),
    Keyword::rewriter(
        "do",
        "(do ((name value step) …) (test result …) body …)",
        |cx, form| {
            iterate(cx, form, "(block nil (let $0 @5 (while (not $1) @2 (psetf @3)) (progn @4)))")
        },
    ),
    Keyword::rewriter(
        "do*",
        "(do* ((name value step) …) (test result …) body …)",
        |cx, form| {
            iterate(cx, form, "(block nil (let* $0 @5 (while (not $1) @2 (setq @3)) (progn @4)))")
        },
    ),
    Keyword::rewriter("prog", "(prog (name …) tag-or-form …)", |cx, form| {
        let ([bindings], body) = form.at_least()?;
        let [declarations, body] = loop_body(cx, body, form.span);
        Ok(fill(cx, form.span, "(block nil (let $0 @1 @2 nil))", &[bindings, &declarations, &body]))
    }),
    Keyword::rewriter("tagbody", "(tagbody tag-or-form …)", tagbody),
    Keyword::rewriter("go", "(go tag)", |cx, form| {
        let block = block_for(cx, &form.exactly::<1>()?[0]).ok_or_else(|| form.malformed())?;
        Ok(fill(cx, form.span, "(return-from $0)", &[&block]))
    }),
];

fn iterate(cx: &mut Lowering, form: &Use, template: &str) -> Result<Syntax> {
    let ([list, ending], body) = form.at_least()?;
    let Some([test, results @ ..]) = ending.as_list() else {
        return Err(form.expected(ending, "(test result …)"));
    };
    let (mut bindings, mut steps) = (Vec::new(), Vec::new());
    for variable in cx.as_list(list).ok_or_else(|| form.expected(list, "a list of bindings"))? {
        bindings.push(match variable.as_list() {
            Some([name, value, step]) => {
                steps.extend([name.clone(), step.clone()]);
                Syntax::list(vec![name.clone(), value.clone()], variable.span)
            }
            None | Some([_] | [_, _]) => variable.clone(),
            Some(_) => return Err(form.expected(variable, "a binding (name value step)")),
        });
    }
    let [declarations, body] = loop_body(cx, body, form.span);
    let holes = [&all(&bindings), test, &body, &all(&steps), &all(results), &declarations];
    Ok(fill(cx, form.span, template, &holes))
}

/// The declarations that start the body of a loop, and its statements, which may have tags.
pub(crate) fn loop_body(cx: &mut Lowering, body: &[Syntax], span: Span) -> [Syntax; 2] {
    let is_declaration = |form: &&Syntax| {
        form.split_tail().0.first().is_some_and(|head| cx.is_spelt(head, "declare"))
    };
    let (declarations, rest) = body.split_at(body.iter().take_while(is_declaration).count());
    let has_tags = rest.iter().any(|part| block_for(cx, part).is_some());
    let template = if has_tags { "((tagbody @0))" } else { "$0" };
    [all(declarations), fill(cx, span, template, &[&all(rest)])]
}

/// The name of the block that `(go tag)` leaves, if `tag` is a symbol or an integer.
fn block_for(cx: &mut Lowering, tag: &Syntax) -> Option<Syntax> {
    let name = match tag.shape {
        Shape::Symbol(symbol) => format!("tag {}", cx.text(symbol)),
        Shape::Constant(number) => format!("tag {}", number.as_fixnum()?),
        _ => return None,
    };
    Some(Syntax::symbol(cx.rt().symbols.intern(&name), tag.span))
}

/// Each tag is a block around the whole body. Leaving it starts the body again, at that tag.
fn tagbody(cx: &mut Lowering, form: &Use) -> Result<Syntax> {
    let [start, done] = ["start", "done"].map(|purpose| cx.temporary(purpose, form.span));
    let number = |count| Syntax::constant(Value::count(count), form.span);
    let (mut blocks, mut statements) = (Vec::new(), Vec::new());
    for part in form.operands() {
        match block_for(cx, part) {
            Some(block) => blocks.push(block),
            None => {
                let holes = [&start, &number(blocks.len()), part];
                statements.push(fill(cx, part.span, "(when (<= $0 $1) $2)", &holes));
            }
        }
    }
    let mut body = fill(cx, form.span, "(progn @0 (return-from $1))", &[&all(&statements), &done]);
    for (index, block) in blocks.iter().enumerate() {
        let holes = [block, &body, &done, &number(index + 1)];
        body = fill(cx, form.span, "(progn (block $0 $1) (return-from $2 $3))", &holes);
    }
    Ok(fill(
        cx,
        form.span,
        "(bind (($0 0)) (while (setq $0 (block $1 $2))))",
        &[&start, &done, &body],
    ))
}
