//! What the textbook subsets of Common Lisp and Emacs Lisp have in common.
//!
//! A table called `COMMON` has the same names in both. One called `BORROWED` is Common Lisp's, and
//! Emacs has it with `cl-` before each name.

pub(crate) mod bindings;
pub(crate) mod branches;
pub(crate) mod equality;
pub(crate) mod folding;
pub(crate) mod hash_tables;
pub(crate) mod iteration;
pub(crate) mod keys;
pub(crate) mod lists;
mod loops;
pub(crate) mod numbers;
pub(crate) mod places;
pub(crate) mod scan;
pub(crate) mod searching;
pub(crate) mod sequences;
pub(crate) mod sets;
pub(crate) mod sorting;
mod structures;
mod trees;
pub(crate) mod types;

use lisplab_macros::{Expander, Keyword, Tolerance};
use lisplab_runtime::{Primitive, Runtime};

use crate::names::{define_synonyms, ignored, renamed};

static COMMON_FORMS: &[Keyword] = &[ignored("declare"), places::SETF, places::PUSH, places::POP];

pub(crate) static BORROWED_FORMS: &[&[Keyword]] = &[
    bindings::BORROWED,
    branches::BORROWED,
    iteration::BORROWED,
    places::BORROWED,
    &[loops::LOOP, structures::DEFSTRUCT, renamed(places::PSETF, "psetq"), ignored("declaim")],
];

static COMMON: &[&[Primitive]] = &[
    hash_tables::COMMON,
    lists::COMMON,
    numbers::COMMON,
    sequences::COMMON,
    trees::COMMON,
    types::COMMON,
];

pub(crate) static BORROWED: &[&[Primitive]] = &[
    equality::BORROWED,
    folding::BORROWED,
    lists::BORROWED,
    numbers::BORROWED,
    searching::BORROWED,
    searching::FAMILIES,
    sequences::BORROWED,
    sets::BORROWED,
    sorting::BORROWED,
    trees::BORROWED,
    types::BORROWED,
];

static SYNONYMS: &[(&str, &str)] = &[
    ("hash-table-p", "hash-table?"),
    ("logand", "bitwise-and"),
    ("logior", "bitwise-ior"),
    ("logxor", "bitwise-xor"),
    ("lognot", "bitwise-not"),
    ("ash", "arithmetic-shift"),
    ("float", "inexact"),
];

/// Adds what both languages have under the same names. The borrowed forms are among them, since
/// older Emacs primers write them without `cl-`.
pub(crate) fn install(rt: &mut Runtime, expander: &mut Expander) {
    expander.tolerate(Tolerance {
        empty_bodies: true,
        bare_bindings: true,
        constant_symbols: true,
    });
    expander.define_keywords(rt, COMMON_FORMS);
    BORROWED_FORMS.iter().for_each(|forms| expander.define_keywords(rt, forms));
    COMMON.iter().for_each(|procedures| rt.define_primitives(procedures));
    define_synonyms(rt, SYNONYMS);
    let pi = rt.heap.float(std::f64::consts::PI);
    rt.define_variable("pi", pi);
}
