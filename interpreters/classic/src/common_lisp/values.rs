//! Multiple values, of which most forms take only the first.
//!
//! So `values` returns just that one, and leaves them all on the side. A form that wants them
//! clears the side, evaluates its operand, and takes what is there if it starts with the result.
//! In a program that has such a form, each result that is sure to be single clears the side too.

use lisplab_library::control::values;
use lisplab_library::subset::perform;
use lisplab_machine::{ExprId, Form, Syntax};
use lisplab_macros::{Keyword, Lowering, Use};
use lisplab_runtime::{Arity, Body, Kind, Primitive, Result, Runtime, Span, Trace, Tracer, Value};

use super::specials::with_specials;
use crate::names::{BINARY, UNARY};
use crate::template::{all, built_in, fill};
use crate::textbook::keys::optional;

pub(super) static PROCEDURES: &[Primitive] = &[
    Primitive::plain("values", Arity::at_least(0), |rt, args| Ok(several(rt, args))),
    VALUES_LIST,
    Primitive::control("call-with-values", BINARY, |cx, args| {
        cx.then(
            |cx, first, [consumer, ..]| {
                let results = take(cx.rt, first);
                cx.call(consumer, &results)
            },
            [args[1]],
        );
        clear(cx.rt);
        perform("funcall", cx, &args[..1])
    }),
];

pub(super) static KEYWORDS: &[Keyword] = &[
    Keyword::rewriter("multiple-value-list", "(multiple-value-list form)", |cx, form| {
        Ok(gather(cx, &AS_LIST, &form.exactly::<1>()?[0]))
    }),
    Keyword::rewriter("nth-value", "(nth-value index form)", |cx, form| {
        let [index, producer] = form.exactly()?;
        let holes = [&cx.temporary("index", form.span), index, &gather(cx, &AS_LIST, producer)];
        Ok(fill(
            cx,
            form.span,
            "(bind (($0 $1)) (list-ref (append $2 (make-list (+ $0 1) nil)) $0))",
            &holes,
        ))
    }),
    Keyword::rewriter(
        "multiple-value-call",
        "(multiple-value-call function form …)",
        |cx, form| {
            let ([function], producers) = form.at_least()?;
            let lists: Vec<Syntax> =
                producers.iter().map(|each| gather(cx, &AS_LIST, each)).collect();
            Ok(fill(cx, form.span, "(apply $0 (append @1))", &[function, &all(&lists)]))
        },
    ),
    Keyword::rewriter(
        "multiple-value-bind",
        "(multiple-value-bind (name …) form body …)",
        |cx, form| {
            let ([names, producer], body) = form.at_least()?;
            let (list, values, taken) = take_each(cx, form, names, producer)?;
            let body = with_specials(cx, names, body);
            let bindings: Vec<Syntax> = taken.into_iter().map(|pair| all(&pair)).collect();
            Ok(fill(
                cx,
                form.span,
                "(bind (($0 $1) @2) @3)",
                &[&list, &values, &all(&bindings), &all(&body)],
            ))
        },
    ),
    Keyword::rewriter(
        "multiple-value-setq",
        "(multiple-value-setq (name …) form)",
        |cx, form| {
            let [names, producer] = form.exactly()?;
            let (list, values, taken) = take_each(cx, form, names, producer)?;
            let holes = [&list, &values, &all(taken.as_flattened())];
            Ok(fill(cx, form.span, "(bind (($0 $1)) (prog1 (car $0) (setq @2)))", &holes))
        },
    ),
    // Scheme's forms get the values in Scheme's way.
    Keyword::rewriter("receive", "(receive (name …) values body …)", second_operand),
    Keyword::rewriter("define-values", "(define-values (name …) values)", second_operand),
    Keyword::rewriter("let-values", "(let-values (((name …) values) …) body …)", each_binding),
    Keyword::rewriter("let*-values", "(let*-values (((name …) values) …) body …)", each_binding),
];

/// The forms whose values must outlast what they do next.
pub(super) static PRESERVERS: &[Keyword] = &[
    Keyword::rewriter("unwind-protect", "(unwind-protect form clean-up …)", |cx, form| {
        let ([protected], clean_up) = form.at_least()?;
        let operands = [protected.clone(), aside(cx, clean_up, form.span)];
        Ok(built_in(cx, "unwind-protect", &operands, form.span))
    }),
    Keyword::rewriter(
        "multiple-value-prog1",
        "(multiple-value-prog1 form form …)",
        |cx, form| {
            let ([first], others) = form.at_least()?;
            let [list, spread] = [gather(cx, &AS_LIST, first), cx.operator(&SPREAD, form.span)];
            Ok(fill(cx, form.span, "($0 (prog1 $1 @2))", &[&spread, &list, &all(others)]))
        },
    ),
];

/// `forms`, run so that they leave the side as it was.
fn aside(cx: &mut Lowering, forms: &[Syntax], span: Span) -> Syntax {
    if !are_wanted(cx) {
        return fill(cx, span, "(progn @0)", &[&all(forms)]);
    }
    let [save, restore] = [&SAVE, &RESTORE].map(|each| cx.operator(each, span));
    let holes = [&cx.temporary("values", span), &save, &all(forms), &restore];
    fill(cx, span, "(bind (($0 ($1))) @2 ($3 $0))", &holes)
}

/// `values-list`, for templates.
pub(super) static SPREAD: Primitive = VALUES_LIST;

const VALUES_LIST: Primitive = Primitive::plain("values-list", UNARY, |rt, args| {
    rt.expect_list(args[0]).map(|results| several(rt, &results))
});

/// The side as a list, or [`Value::MISSING`] if it is clear.
static SAVE: Primitive = Primitive::plain("%save-values", Arity::exactly(0), |rt, _| {
    let side = rt.extension::<Side>();
    let values = side.is_set.then(|| side.values.clone());
    Ok(values.map_or(Value::MISSING, |values| rt.heap.list(&values)))
});

static RESTORE: Primitive = Primitive::plain("%restore-values", UNARY, |rt, args| {
    let values: Vec<Value> = rt.heap.items(args[0]).collect();
    *rt.extension() = Side { values, is_set: args[0] != Value::MISSING };
    Ok(Value::NIL)
});

static CLEAR: Primitive = Primitive::plain("%clear-values", Arity::exactly(0), |rt, _| {
    clear(rt);
    Ok(Value::NIL)
});

static ONE: Primitive = Primitive::plain("%one-value", UNARY, |rt, args| {
    clear(rt);
    Ok(args[0])
});

/// The plain built-ins that fill the side.
const PRODUCERS: &str = "values values-list floor ceiling truncate round ffloor fceiling \
    ftruncate fround gethash parse-integer %restore-values";

static SEALED: Keyword = Keyword::expression("%sealed", "(%sealed form)", |cx, form| {
    let producer = cx.expression(&form.exactly::<1>()?[0])?;
    Ok(seal(cx, producer))
});

static AS_LIST: Primitive = Primitive::plain("%values-as-list", UNARY, |rt, args| {
    let results = take(rt, args[0]);
    Ok(rt.heap.list(&results))
});

static AS_BLOCK: Primitive = Primitive::plain("%values-as-block", UNARY, |rt, args| {
    let results = take(rt, args[0]);
    Ok(values(rt, &results))
});

/// The values that were last returned together.
#[derive(Default)]
struct Side {
    values: Vec<Value>,
    is_set: bool,
}

impl Trace for Side {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit_all(&self.values);
    }
}

/// What a built-in returns in order to give all of `results`.
pub(crate) fn several(rt: &mut Runtime, results: &[Value]) -> Value {
    let side = rt.extension::<Side>();
    side.values.clear();
    side.values.extend_from_slice(results);
    side.is_set = true;
    optional(results, 0)
}

fn clear(rt: &mut Runtime) {
    rt.extension::<Side>().is_set = false;
}

/// All the values of a form that has just given `first`.
fn take(rt: &mut Runtime, first: Value) -> Vec<Value> {
    if first.is(Kind::Values) {
        return rt.heap.fields(first).to_vec();
    }
    let side = rt.extension::<Side>();
    let belongs = std::mem::take(&mut side.is_set) && optional(&side.values, 0) == first;
    if belongs { side.values.clone() } else { vec![first] }
}

fn gather(cx: &mut Lowering, taker: &'static Primitive, producer: &Syntax) -> Syntax {
    let [taker, clear] = [taker, &CLEAR].map(|primitive| cx.operator(primitive, producer.span));
    let sealed = cx.reference(&SEALED, producer.span);
    fill(cx, producer.span, "($0 (progn ($1) ($2 $3)))", &[&taker, &clear, &sealed, producer])
}

/// `body`, which no longer passes off the values of an earlier call as its own.
pub(super) fn seal(cx: &mut Lowering, body: ExprId) -> ExprId {
    fn one(cx: &mut Lowering, result: ExprId) -> ExprId {
        let span = cx.code()[result].span;
        cx.primitive_call(&ONE, vec![result], span)
    }
    fn one_if_single(cx: &mut Lowering, result: ExprId) -> ExprId {
        let Form::Call(call) = &cx.code()[result].form else { return one(cx, result) };
        let is_single = cx.built_in_behind(call.operator).is_some_and(|callee| {
            matches!(callee.body, Body::Plain(_))
                && !PRODUCERS.split(' ').any(|it| it == callee.name)
        });
        if is_single { one(cx, result) } else { result }
    }
    if are_wanted(cx) { cx.map_results(body, one_if_single, one) } else { body }
}

/// Whether the program has any form that takes several values.
fn are_wanted(cx: &Lowering) -> bool {
    KEYWORDS.iter().any(|taker| cx.has_sighted(taker.name))
}

/// A temporary, the list of values for it to hold, and each name with the form that pops its value.
fn take_each(
    cx: &mut Lowering,
    form: &Use,
    names: &Syntax,
    producer: &Syntax,
) -> Result<(Syntax, Syntax, Vec<[Syntax; 2]>)> {
    let names = cx.as_list(names).ok_or_else(|| form.expected(names, "a list of names"))?;
    let (list, mut taken) = (cx.temporary("values", form.span), Vec::new());
    for name in names {
        form.identifier(name)?;
        taken.push([name.clone(), fill(cx, name.span, "(pop $0)", &[&list])]);
    }
    Ok((list, gather(cx, &AS_LIST, producer), taken))
}

fn second_operand(cx: &mut Lowering, form: &Use) -> Result<Syntax> {
    let mut operands = form.operands().to_vec();
    operands[1] = gather(cx, &AS_BLOCK, &form.at_least::<2>()?.0[1]);
    Ok(built_in(cx, form.keyword.name, &operands, form.span))
}

fn each_binding(cx: &mut Lowering, form: &Use) -> Result<Syntax> {
    let ([list], body) = form.at_least()?;
    let bindings = cx.as_list(list).ok_or_else(|| form.expected(list, "a list of bindings"))?;
    let bindings = bindings.iter().map(|binding| match binding.as_list() {
        Some([names, producer]) => {
            Syntax::list(vec![names.clone(), gather(cx, &AS_BLOCK, producer)], binding.span)
        }
        _ => binding.clone(),
    });
    let operands = [&[Syntax::list(bindings.collect(), list.span)], body].concat();
    Ok(built_in(cx, form.keyword.name, &operands, form.span))
}
