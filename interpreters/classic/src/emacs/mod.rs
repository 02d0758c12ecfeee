//! `elisp-core`: the subset of Emacs Lisp that primers use.

mod notation;

use lisplab_library::subset::compute;
use lisplab_macros::{Expander, Keyword};
use lisplab_runtime::{Arity, Primitive, Runtime};
pub use notation::conventions;

use crate::names::define_synonyms;

/// Whether the run is of Emacs Lisp, where a character is an integer.
pub(crate) fn is_running(rt: &Runtime) -> bool {
    rt.conventions.reading.question_mark_characters
}

static KEYWORDS: &[Keyword] =
    &[Keyword::expression("if", "(if test then else …)", |cx, form| {
        let ([test, then], otherwise) = form.at_least()?;
        let (test, then) = (cx.expression(test)?, cx.expression(then)?);
        let otherwise = cx.statements(otherwise, form.span)?;
        Ok(cx.branch(test, then, otherwise, form.span))
    })];

static PROCEDURES: &[Primitive] = &[Primitive::plain("/", Arity::at_least(2), |rt, args| {
    let name = if args.iter().any(|&n| rt.heap.as_float(n).is_some()) { "/" } else { "quotient" };
    args[1..].iter().try_fold(args[0], |a, &b| compute(name, rt, &[a, b]))
})];

/// Adds what `elisp-core` has beyond the shared surface.
pub fn install(rt: &mut Runtime, expander: &mut Expander) {
    crate::textbook::install(expander);
    expander.define_keywords(rt, KEYWORDS);
    rt.define_primitives(PROCEDURES);
    define_synonyms(
        rt,
        &[
            ("%", "remainder"),
            ("aref", "vector-ref"),
            ("aset", "vector-set!"),
            ("setcar", "set-car!"),
            ("setcdr", "set-cdr!"),
        ],
    );
}
