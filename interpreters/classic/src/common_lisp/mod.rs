//! `cl-core`: the subset of Common Lisp that textbooks use.

pub(crate) mod arrays;
mod clock;
pub(crate) mod conditions;
mod declarations;
pub(crate) mod functions;
mod notation;
pub(crate) mod specials;
mod streams;
mod strings;
pub(crate) mod values;

use lisplab_macros::Expander;
use lisplab_runtime::{Primitive, Runtime, Value};
pub use notation::conventions;

use crate::names::{define_aliases, define_synonyms};
use crate::textbook;

static PROCEDURES: &[&[Primitive]] = &[
    arrays::PROCEDURES,
    clock::PROCEDURES,
    conditions::PROCEDURES,
    functions::PROCEDURES,
    streams::PROCEDURES,
    strings::PROCEDURES,
    strings::COMPARISONS,
    values::PROCEDURES,
];

static SYNONYMS: &[(&str, &str)] = &[
    // The borrowed `mapcar` takes any sequences, as only Emacs's does.
    ("mapcar", "map"),
    ("svref", "vector-ref"),
    ("char", "string-ref"),
    ("schar", "string-ref"),
    ("simple-vector-p", "vector?"),
    ("char-code", "char->integer"),
    ("code-char", "integer->char"),
    ("char-int", "char->integer"),
    ("streamp", "port?"),
    ("simple-string-p", "string?"),
    ("char=", "char=?"),
    ("char<", "char<?"),
    ("char>", "char>?"),
    ("char<=", "char<=?"),
    ("char>=", "char>=?"),
    ("char-equal", "char-ci=?"),
    ("char-lessp", "char-ci<?"),
    ("char-greaterp", "char-ci>?"),
    ("alpha-char-p", "char-alphabetic?"),
    ("upper-case-p", "char-upper-case?"),
    ("lower-case-p", "char-lower-case?"),
    ("rational", "exact"),
    ("make-string-input-stream", "open-input-string"),
    ("make-string-output-stream", "open-output-string"),
    ("get-output-stream-string", "get-output-string"),
    ("close", "close-port"),
];

/// These may reuse the pairs of their arguments, but need not.
static ALIASES: &[(&str, &str)] = &[
    ("nunion", "union"),
    ("nintersection", "intersection"),
    ("nset-difference", "set-difference"),
    ("nreconc", "revappend"),
];

/// Adds what `cl-core` has beyond the shared surface.
pub fn install(rt: &mut Runtime, expander: &mut Expander) {
    textbook::install(rt, expander);
    for forms in [
        clock::KEYWORDS,
        specials::KEYWORDS,
        declarations::KEYWORDS,
        conditions::KEYWORDS,
        streams::KEYWORDS,
        values::KEYWORDS,
        values::PRESERVERS,
    ] {
        expander.define_keywords(rt, forms);
    }
    expander.finish_bodies_with(values::seal);
    textbook::BORROWED
        .iter()
        .chain(PROCEDURES)
        .for_each(|procedures| rt.define_primitives(procedures));
    define_synonyms(rt, SYNONYMS);
    define_aliases(rt, ALIASES);
    rt.define_variable("internal-time-units-per-second", Value::small(clock::TICKS));
    for stream in [
        "*standard-output*",
        "*standard-input*",
        "*query-io*",
        "*terminal-io*",
        "*debug-io*",
        "*trace-output*",
    ] {
        rt.define_variable(stream, rt.boolean(true));
    }
    let errors = lisplab_library::Current::Error.port(rt);
    rt.define_variable("*error-output*", errors);
    for (name, n) in
        [("most-positive-fixnum", i64::MAX >> 1), ("most-negative-fixnum", i64::MIN >> 1)]
    {
        let n: Value = rt.integer(n);
        rt.define_variable(name, n);
    }
}
