//! The first interpreter of *Lisp in Small Pieces*.

use lisplab_library::subset::compute;
use lisplab_machine::Syntax;
use lisplab_macros::{Expander, Keyword};
use lisplab_runtime::{Arity, Primitive, Runtime, Value};

/// The book's arbitrary choice for the value of `(begin)`.
const EMPTY_BEGIN: Value = Value::small(813);

static KEYWORDS: &[Keyword] = &[Keyword::splice("begin", "(begin form …)", |_, form| {
    Ok(match form.operands() {
        [] => vec![Syntax::constant(EMPTY_BEGIN, form.span)],
        forms => forms.to_vec(),
    })
})];

static PROCEDURES: &[Primitive] =
    &[Primitive::plain("end", Arity::exactly(0), |rt, _| compute("exit", rt, &[]))];

/// Adds what `queinnec` has beyond the shared surface.
pub fn install(rt: &mut Runtime, expander: &mut Expander) {
    expander.define_keywords(rt, KEYWORDS);
    rt.define_primitives(PROCEDURES);
    rt.define_variable("f", rt.boolean(false));
}
