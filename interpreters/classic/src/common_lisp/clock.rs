//! `time`, and the clock that it reads.

use lisplab_library::subset::compute;
use lisplab_macros::Keyword;
use lisplab_runtime::{Arity, Primitive, Result, Runtime, Value};

use crate::names::UNARY;
use crate::template::fill;

pub(super) static KEYWORDS: &[Keyword] = &[Keyword::rewriter("time", "(time form)", |cx, form| {
    let ([timed], span) = (form.exactly()?, form.span);
    let holes = [&cx.temporary("start", span), timed, &cx.operator(&REPORT, span)];
    Ok(fill(cx, span, "(bind (($0 (current-jiffy))) (multiple-value-prog1 $1 ($2 $0)))", &holes))
})];

/// The ticks of the internal clock in a second.
pub(super) const TICKS: i32 = 1_000_000;

pub(super) static PROCEDURES: &[Primitive] = &[
    Primitive::plain("get-internal-real-time", Arity::exactly(0), ticks),
    Primitive::plain("get-internal-run-time", Arity::exactly(0), ticks),
];

/// It writes among the errors, so that a program's output is the same in every run.
static REPORT: Primitive = Primitive::plain("time", UNARY, |rt, args| {
    let text = format!("Evaluation took {:.3} seconds\n", seconds_since(rt, args[0])?);
    rt.print_error(&text).map(|()| Value::NIL)
});

fn ticks(rt: &mut Runtime, _: &[Value]) -> Result<Value> {
    let seconds = seconds_since(rt, Value::ZERO)?;
    Ok(rt.integer((seconds * f64::from(TICKS)) as i64))
}

fn seconds_since(rt: &mut Runtime, jiffy: Value) -> Result<f64> {
    let (now, rate) = (compute("current-jiffy", rt, &[])?, compute("jiffies-per-second", rt, &[])?);
    Ok((rt.expect_float(now)? - rt.expect_float(jiffy)?) / rt.expect_float(rate)?)
}
