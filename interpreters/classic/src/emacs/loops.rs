//! `dolist` and `dotimes`. As in Emacs 28, one variable serves every turn, unless scope is lexical.

use lisplab_machine::Syntax;
use lisplab_macros::{Keyword, Lowering, Use};
use lisplab_runtime::Result;

use crate::shared::loops::{self, DOLIST, DOTIMES, GOES_ON, Traversal};
use crate::template::{all, fill};

pub(super) static KEYWORDS: &[Keyword] = &[
    Keyword::rewriter("dolist", DOLIST, dolist),
    Keyword::rewriter("dotimes", DOTIMES, dotimes),
    // Only the `cl-` loops are blocks.
    Keyword::rewriter("cl-dolist", DOLIST, |cx, form| in_block(cx, form, dolist)),
    Keyword::rewriter("cl-dotimes", DOTIMES, |cx, form| in_block(cx, form, dotimes)),
];

static LEXICAL_DOLIST: Keyword = Keyword::expression("dolist", DOLIST, loops::dolist);
static LEXICAL_DOTIMES: Keyword = Keyword::expression("dotimes", DOTIMES, loops::dotimes);

fn dolist(cx: &mut Lowering, form: &Use) -> Result<Syntax> {
    let template = "(bind (($0 $2) ($1 nil))
                      (while ($5 $0) (setq $1 (car $0)) @3 (setq $0 (cdr $0)))
                      (setq $1 nil)
                      @4)";
    traverse(cx, form, &LEXICAL_DOLIST, template)
}

fn dotimes(cx: &mut Lowering, form: &Use) -> Result<Syntax> {
    let template = "(bind (($0 $2) ($1 0)) (while (< $1 $0) @3 (setq $1 (+ $1 1))) @4)";
    traverse(cx, form, &LEXICAL_DOTIMES, template)
}

/// Fills `template` with a temporary, the name, the source, the body, the results and [`GOES_ON`].
fn traverse(
    cx: &mut Lowering,
    form: &Use,
    lexical: &'static Keyword,
    template: &str,
) -> Result<Syntax> {
    let Traversal { name, source, results, body } = Traversal::parse(form)?;
    if cx.settings().lexical {
        let holes = [&cx.reference(lexical, form.span), &all(form.operands())];
        return Ok(fill(cx, form.span, "($0 @1)", &holes));
    }
    let (held, goes_on) = (cx.temporary("source", source.span), cx.operator(&GOES_ON, source.span));
    Ok(fill(cx, form.span, template, &[&held, name, source, &all(body), &all(results), &goes_on]))
}

fn in_block(
    cx: &mut Lowering,
    form: &Use,
    rewrite: fn(&mut Lowering, &Use) -> Result<Syntax>,
) -> Result<Syntax> {
    let turns = rewrite(cx, form)?;
    Ok(fill(cx, form.span, "(block nil $0)", &[&turns]))
}
