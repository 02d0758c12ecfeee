//! `elisp-core`: the subset of Emacs Lisp that primers use.

mod errors;
mod forms;
mod functions;
pub(crate) mod lists;
mod loops;
mod notation;
mod numbers;
mod printing;
mod sequences;
mod strings;

use std::sync::LazyLock;

use lisplab_macros::{Expander, Keyword};
use lisplab_runtime::{Primitive, Runtime};
pub use notation::conventions;

use crate::names::{define_aliases, define_prefixed, define_synonyms, renamed};
use crate::textbook::{self, BORROWED_FORMS};

static PROCEDURES: &[&[Primitive]] = &[
    errors::PROCEDURES,
    functions::PROCEDURES,
    lists::PROCEDURES,
    numbers::PROCEDURES,
    printing::PROCEDURES,
    sequences::PROCEDURES,
    strings::PROCEDURES,
];

static PREFIXED_FORMS: LazyLock<Vec<Keyword>> = LazyLock::new(|| {
    let prefixed = |&form: &Keyword| renamed(form, format!("cl-{}", form.name).leak());
    BORROWED_FORMS.iter().copied().flatten().map(prefixed).collect()
});

static SYNONYMS: &[(&str, &str)] = &[
    ("cl-evenp", "even?"),
    ("cl-oddp", "odd?"),
    ("cl-plusp", "positive?"),
    ("cl-minusp", "negative?"),
    ("cl-first", "first"),
    ("cl-second", "second"),
    ("cl-third", "third"),
    ("cl-fourth", "fourth"),
    ("cl-rest", "cdr"),
    ("cl-list*", "cons*"),
    ("cl-gcd", "gcd"),
    ("cl-lcm", "lcm"),
    ("cl-gensym", "gensym"),
    ("cl-fifth", "fifth"),
    ("wholenump", "exact-nonnegative-integer?"),
    ("isnan", "nan?"),
    ("memql", "memv"),
    ("string-empty-p", "string-null?"),
    ("string-prefix-p", "string-prefix?"),
    ("string-suffix-p", "string-suffix?"),
    ("intern", "string->symbol"),
    ("symbol-name", "symbol->string"),
    ("copy-hash-table", "hash-table-copy"),
];

static ALIASES: &[(&str, &str)] = &[
    ("default-value", "symbol-value"),
    ("set-default", "set"),
    ("cl-mapcan", "mapcan"),
    ("int-to-string", "number-to-string"),
    ("string-greaterp", "string>"),
    ("string-reverse", "reverse"),
    ("seq-elt", "elt"),
    ("seq-length", "length"),
    ("seq-reverse", "reverse"),
    ("seq-concatenate", "cl-concatenate"),
];

/// Whether the run is of Emacs Lisp, where a character is an integer.
pub(crate) fn is_running(rt: &Runtime) -> bool {
    rt.conventions.reading.question_mark_characters
}

/// Adds what `elisp-core` has beyond the shared surface.
pub fn install(rt: &mut Runtime, expander: &mut Expander) {
    textbook::install(rt, expander);
    for forms in [forms::KEYWORDS, loops::KEYWORDS, errors::KEYWORDS, &PREFIXED_FORMS] {
        expander.define_keywords(rt, forms);
    }
    textbook::BORROWED.iter().for_each(|procedures| define_prefixed(rt, procedures));
    PROCEDURES.iter().for_each(|procedures| rt.define_primitives(procedures));
    define_synonyms(rt, SYNONYMS);
    define_aliases(rt, ALIASES);
    for (name, x) in [("float-pi", std::f64::consts::PI), ("float-e", std::f64::consts::E)] {
        let x = rt.heap.float(x);
        rt.define_variable(name, x);
    }
    for (name, n) in
        [("most-positive-fixnum", i64::MAX >> 2), ("most-negative-fixnum", i64::MIN >> 2)]
    {
        let n = rt.integer(n);
        rt.define_variable(name, n);
    }
    rt.define_variable("lexical-binding", rt.boolean(false));
}
