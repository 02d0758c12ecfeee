//! Calling every sort of procedure, and what is said when a call is wrong.

use lisplab_runtime::{
    Arity, Body, Control, Error, ErrorKind, Kind, Next, Primitive, Result, Runtime, State, Value,
};

use super::continuation;
use crate::records;

pub(super) static PRIMITIVES: &[Primitive] = &[
    Primitive::plain("procedure?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(args[0].is_procedure()))
    }),
    Primitive::control("apply", Arity::at_least(2), spread),
    Primitive::control("funcall", Arity::at_least(1), |cx, args| cx.call(args[0], &args[1..])),
    Primitive::plain("values", Arity::at_least(0), |rt, args| Ok(values(rt, args))),
    Primitive::control("call-with-values", Arity::exactly(2), |cx, args| {
        cx.then(consume, [args[1]]);
        cx.call(args[0], &[])
    }),
];

/// Calls `procedure`, whatever it is. A closure is handed back to the engine.
pub fn apply(cx: &mut Control<'_>, procedure: Value, arguments: &[Value]) -> Result<Next> {
    if let Some(primitive) = cx.rt.as_primitive(procedure) {
        primitive.check_count(arguments.len())?;
        let next = match primitive.body {
            Body::Plain(body) => body(cx.rt, arguments).map(Next::Return),
            Body::Control(body) => body(cx, arguments),
        };
        // A control primitive may pass on an error that has its place, and its culprit, already.
        return next.map_err(|error| {
            if error.span.is_none() { error.within(primitive.name) } else { error }
        });
    }
    let takes_them = |rt: &Runtime, procedure| {
        arity(rt, procedure).is_some_and(|arity| arity.accepts(arguments.len()))
    };
    match procedure.kind() {
        Some(Kind::Closure) => cx.call(procedure, arguments),
        Some(Kind::Continuation) => {
            let value = values(cx.rt, arguments);
            continuation::throw_to(cx, procedure, value)
        }
        Some(Kind::CaseLambda) => {
            let clauses = cx.rt.heap.fields(procedure);
            match clauses.iter().find(|&&clause| takes_them(cx.rt, clause)) {
                Some(&clause) => cx.call(clause, arguments),
                None => Err(wrong_count(cx.rt, procedure, arguments.len())),
            }
        }
        Some(Kind::Parameter | Kind::RecordProcedure) if !takes_them(cx.rt, procedure) => {
            Err(wrong_count(cx.rt, procedure, arguments.len()))
        }
        Some(Kind::Parameter) => Ok(Next::Return(cx.rt.heap.field(procedure, 0))),
        Some(Kind::RecordProcedure) => {
            records::apply(cx.rt, procedure, arguments).map(Next::Return)
        }
        _ => Err(not_a_function(cx.rt, procedure)),
    }
}

/// The arity of a procedure that has just one.
fn arity(rt: &Runtime, procedure: Value) -> Option<Arity> {
    match procedure.kind()? {
        Kind::Primitive => Some(rt.as_primitive(procedure)?.arity),
        Kind::Closure => Some(rt.signature(procedure)?.arity),
        Kind::Parameter => Some(Arity::exactly(0)),
        Kind::RecordProcedure => Some(records::arity(&rt.heap, procedure)),
        _ => None,
    }
}

/// Whether `procedure` has no use for an argument at `position`, counting from 0.
pub fn is_surplus(rt: &Runtime, procedure: Value, position: usize) -> bool {
    if procedure.is(Kind::CaseLambda) {
        return rt.heap.fields(procedure).iter().all(|&clause| is_surplus(rt, clause, position));
    }
    arity(rt, procedure).is_some_and(|arity| arity.is_exceeded_by(position + 1))
}

/// The error for calling `value`, which is no procedure.
#[cold]
pub fn not_a_function(rt: &Runtime, value: Value) -> Error {
    Error::new(
        ErrorKind::NotAFunction,
        format!("{} is not a function, so it cannot be called", rt.show(value)),
    )
}

/// The error for calling `procedure` with `count` arguments.
#[cold]
pub fn wrong_count(rt: &Runtime, procedure: Value, count: usize) -> Error {
    let Some(arity) = arity(rt, procedure) else {
        let message = format!("no clause of this case-lambda takes {}", Arity::exactly(count));
        return Error::new(ErrorKind::Arity, message);
    };
    if let Some(signature) = rt.signature(procedure) {
        return signature.mismatch(&rt.symbols, count);
    }
    match rt.as_primitive(procedure) {
        Some(primitive) => arity.mismatch(primitive.name, count),
        None if procedure.is(Kind::Parameter) => arity.mismatch("a parameter", count),
        None => arity.mismatch(&rt.show(rt.heap.field(procedure, 0)), count),
    }
}

/// Any number of results as one value.
pub fn values(rt: &mut Runtime, results: &[Value]) -> Value {
    match results {
        [only] => *only,
        _ => rt.heap.block(Kind::Values, results),
    }
}

fn consume(cx: &mut Control<'_>, produced: Value, [consumer, ..]: State) -> Result<Next> {
    if !produced.is(Kind::Values) {
        return cx.call(consumer, &[produced]);
    }
    let next = cx.call(consumer, &[]);
    cx.rt.arguments.extend_from_slice(cx.rt.heap.fields(produced));
    next
}

fn spread(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    let last = args[args.len() - 1];
    cx.rt.expect_length(last)?;
    let next = cx.call(args[0], &args[1..args.len() - 1]);
    cx.rt.arguments.extend(cx.rt.heap.items(last));
    next
}
