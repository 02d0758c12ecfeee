//! `case` and `typecase`, as Common Lisp writes them.

use lisplab_machine::Syntax;
use lisplab_macros::{Keyword, Lowering, Use};
use lisplab_runtime::{Primitive, Result};

use super::types::TYPEP;
use crate::names::BINARY;
use crate::template::{all, built_in, fill};

pub(super) static BORROWED: &[Keyword] = &[
    Keyword::rewriter(
        "case",
        "(case key ((datum …) body …) … (otherwise body …))",
        |cx, form| {
            let ([key], clauses) = form.at_least()?;
            case(cx, form, key, clauses, None)
        },
    ),
    Keyword::rewriter("ecase", "(ecase key ((datum …) body …) …)", |cx, form| {
        exhaustive(cx, form, case)
    }),
    Keyword::rewriter(
        "typecase",
        "(typecase value (type body …) … (otherwise body …))",
        |cx, form| {
            let (([value], clauses), held) = (form.at_least()?, cx.temporary("value", form.span));
            let branches = typecase(cx, form, &held, clauses, None)?;
            Ok(fill(cx, form.span, "(bind (($0 $1)) $2)", &[&held, value, &branches]))
        },
    ),
    Keyword::rewriter("etypecase", "(etypecase value (type body …) …)", |cx, form| {
        exhaustive(cx, form, typecase)
    }),
    Keyword::rewriter("check-type", "(check-type place type)", |cx, form| {
        let ([place, wanted], _) = form.at_least()?;
        let holes =
            [&is_of_type(cx, place, wanted), &cx.operator(&NO_MATCH, form.span), place, wanted];
        Ok(fill(cx, form.span, "(unless $0 ($1 $2 (quote ($3))))", &holes))
    }),
];

static IS_OF_TYPE: Primitive = TYPEP;

/// `(%no-match value choices)`.
static NO_MATCH: Primitive = Primitive::plain("%no-match", BINARY, |rt, args| {
    let choices: Vec<String> = rt.heap.items(args[1]).map(|choice| rt.show(choice)).collect();
    Err(rt.type_error(&choices.join(" or "), args[0]))
});

/// Makes the branches on a key out of the clauses, and what to do when none matches.
type Branches = fn(&mut Lowering, &Use, &Syntax, &[Syntax], Option<Syntax>) -> Result<Syntax>;

/// A test of whether `value` is of the type that is written `specifier`.
pub(crate) fn is_of_type(cx: &mut Lowering, value: &Syntax, specifier: &Syntax) -> Syntax {
    let test = cx.operator(&IS_OF_TYPE, specifier.span);
    fill(cx, specifier.span, "($0 $1 (quote $2))", &[&test, value, specifier])
}

fn exhaustive(cx: &mut Lowering, form: &Use, branches: Branches) -> Result<Syntax> {
    let (([key], clauses), held) = (form.at_least()?, cx.temporary("key", form.span));
    let heads: Vec<Syntax> =
        clauses.iter().filter_map(|each| each.as_list()?.first().cloned()).collect();
    let complain = cx.operator(&NO_MATCH, form.span);
    let failure =
        fill(cx, form.span, "(else ($0 $1 (quote $2)))", &[&complain, &held, &all(&heads)]);
    let branches = branches(cx, form, &held, clauses, Some(failure))?;
    Ok(fill(cx, form.span, "(bind (($0 $1)) $2)", &[&held, key, &branches]))
}

/// The `clauses`, with what `test` makes of each head but the default one.
fn rewrite(
    cx: &mut Lowering,
    form: &Use,
    clauses: &[Syntax],
    failure: Option<Syntax>,
    test: impl Fn(&mut Lowering, &Syntax) -> Syntax,
) -> Result<Vec<Syntax>> {
    let mut rewritten = Vec::new();
    for (index, clause) in clauses.iter().enumerate() {
        let Some([head, body @ ..]) = clause.as_list() else {
            return Err(form.expected(clause, "a clause in parentheses"));
        };
        let is_default = ["t", "otherwise", "else"].iter().any(|word| cx.is_spelt(head, word));
        let is_default = is_default && failure.is_none() && index + 1 == clauses.len();
        let head = if is_default { cx.keyword("else", head.span) } else { test(cx, head) };
        let template = if body.first().is_some_and(|first| cx.means(first, "=>")) {
            "($0 @1)"
        } else {
            "($0 (progn @1))"
        };
        rewritten.push(fill(cx, clause.span, template, &[&head, &all(body)]));
    }
    rewritten.extend(failure);
    Ok(rewritten)
}

fn case(
    cx: &mut Lowering,
    form: &Use,
    key: &Syntax,
    clauses: &[Syntax],
    failure: Option<Syntax>,
) -> Result<Syntax> {
    let mut operands = rewrite(cx, form, clauses, failure, |cx, data| match cx.as_list(data) {
        Some(_) => data.clone(),
        None => Syntax::list(vec![data.clone()], data.span),
    })?;
    operands.insert(0, key.clone());
    Ok(built_in(cx, "case", &operands, form.span))
}

fn typecase(
    cx: &mut Lowering,
    form: &Use,
    value: &Syntax,
    clauses: &[Syntax],
    failure: Option<Syntax>,
) -> Result<Syntax> {
    let clauses = rewrite(cx, form, clauses, failure, |cx, wanted| is_of_type(cx, value, wanted))?;
    Ok(built_in(cx, "cond", &clauses, form.span))
}
