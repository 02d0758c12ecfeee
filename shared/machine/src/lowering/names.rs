//! The names that a program binds, and those that it expects of its language in vain.

use lisplab_runtime::{Error, ErrorKind, Result, Runtime, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Binders, Shape, Syntax};

/// The special forms of the Lisp family, for which a call would be a misreading.
const WELL_KNOWN_FORMS: &str = "\
    and assert begin block case case-lambda catch cond cond-expand cons-stream def define \
    define-library define-macro define-record-type define-syntax define-values defmacro \
    defparameter defun defvar delay delay-force do dolist dotimes dynamic dynamic-let dynamic-set! \
    flet function guard if import include include-ci incr labels lambda let let* let*-values \
    let-syntax let-values letrec letrec* letrec-syntax macro or parameterize prog1 progn \
    quasiquote quote return-from set! setq syntax-error syntax-rules throw unless unquote \
    unquote-splicing unwind-protect val when while";

/// The error for starting a form with `symbol`, if other Lisps have a special form of that name.
pub fn lacking_form(rt: &Runtime, symbol: Symbol) -> Option<Error> {
    let name = rt.symbols.text(symbol);
    WELL_KNOWN_FORMS.split(' ').any(|form| form == name).then(|| {
        let message = format!("this language has no {name} form");
        let mut error = Error::new(ErrorKind::Syntax, message);
        error.name = Some(symbol.variable());
        error
    })
}

/// `names` as binders. They must be symbols, all different.
pub fn binders<'s>(rt: &Runtime, names: impl IntoIterator<Item = &'s Syntax>) -> Result<Binders> {
    let mut seen = FxHashMap::default();
    let binder = |name: &Syntax| {
        let symbol = name.as_symbol();
        let symbol = symbol.ok_or_else(|| Error::syntax(name.span, "a name is needed here"))?;
        match seen.insert(symbol, name.span) {
            None => Ok((symbol.variable(), name.span)),
            Some(first) => {
                let message = format!("{} is bound twice", rt.symbols.text(symbol));
                Err(Error::syntax(name.span, message).with_label(first, "first bound here"))
            }
        }
    };
    names.into_iter().map(binder).collect()
}

/// Shows `visit` each of `forms`, and the parts of every one for which it says `true`. A list that
/// is shared is entered once.
pub fn walk<'s>(forms: &'s [Syntax], mut visit: impl FnMut(&'s Syntax) -> bool) {
    let mut pending: Vec<&Syntax> = forms.iter().rev().collect();
    let mut entered = FxHashSet::default();
    while let Some(form) = pending.pop() {
        if visit(form)
            && let Shape::List(parts) | Shape::Dotted(parts) = &form.shape
            && entered.insert(parts.as_ptr())
        {
            pending.extend(parts.iter().rev());
        }
    }
}

/// The symbol that `form` starts with and the rest of it, if it is such a list.
pub fn headed<'a, 's>(rt: &'a Runtime, form: &'s Syntax) -> Option<(&'a str, &'s [Syntax])> {
    let (head, operands) = form.as_list()?.split_first()?;
    Some((rt.symbols.text(head.as_symbol()?), operands))
}

/// The name in the first operand of a definition, which is `name` or `(name parameter …)`.
pub fn defined_name(operands: &[Syntax]) -> Option<Symbol> {
    let target = operands.first()?;
    target.split_tail().0.first().unwrap_or(target).as_symbol()
}

/// Tells the runtime of the names that are defined by those of `forms` that start with
/// one of `keywords`. A `begin` stands for the forms in it.
pub fn claim_definitions(rt: &mut Runtime, forms: &[Syntax], keywords: &[&str]) {
    walk(forms, |form| match headed(rt, form) {
        Some((keyword, operands)) if keywords.contains(&keyword) => {
            defined_name(operands).into_iter().for_each(|name| rt.globals.claim(name.variable()));
            false
        }
        head => matches!(head, Some(("begin", _))),
    });
}
