//! The classic forms and names that every core dialect has.

pub(crate) mod definitions;
pub(crate) mod lists;
pub(crate) mod loops;
pub(crate) mod printing;
pub(crate) mod statements;
pub(crate) mod symbols;

use lisplab_macros::Expander;
use lisplab_runtime::Runtime;

use crate::names::define_synonyms;

static SYNONYMS: &[(&str, &str)] = &[
    ("null", "null?"),
    ("consp", "pair?"),
    ("eq", "eq?"),
    ("eql", "eqv?"),
    ("equal", "equal?"),
    ("numberp", "number?"),
    ("integerp", "exact-integer?"),
    ("stringp", "string?"),
    ("functionp", "procedure?"),
    ("zerop", "zero?"),
    ("plusp", "positive?"),
    ("minusp", "negative?"),
    ("evenp", "even?"),
    ("oddp", "odd?"),
    ("mod", "modulo"),
    ("rem", "remainder"),
    ("rest", "cdr"),
    ("list*", "cons*"),
    ("nconc", "append!"),
    ("nreverse", "reverse!"),
    ("mapcar", "map"),
];

/// Adds the classic forms and names to a core dialect.
pub fn install(rt: &mut Runtime, expander: &mut Expander) {
    for keywords in [definitions::KEYWORDS, statements::KEYWORDS, loops::KEYWORDS] {
        expander.define_keywords(rt, keywords);
    }
    for procedures in [lists::PROCEDURES, symbols::PROCEDURES, printing::PROCEDURES] {
        rt.define_primitives(procedures);
    }
    define_synonyms(rt, SYNONYMS);
}
