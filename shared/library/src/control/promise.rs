//! Promises and streams.
//!
//! A promise is `[state, source]`, and its state a pair `(stage . thunk or value)`. Forcing a
//! `delay-force` makes the inner promise share that pair, so a chain of them needs no stack.

use lisplab_runtime::{Arity, Control, Heap, Kind, Next, Primitive, Result, Runtime, State, Value};

const DONE: Value = Value::small(0);
const GIVES_VALUE: Value = Value::small(1);
const GIVES_PROMISE: Value = Value::small(2);

pub(super) static PRIMITIVES: &[Primitive] = &[
    Primitive::control("force", Arity::exactly(1), |cx, args| force(cx, args[0])),
    Primitive::plain("make-promise", Arity::exactly(1), |rt, args| {
        Ok(if args[0].is(Kind::Promise) { args[0] } else { promise(rt, DONE, args) })
    }),
    Primitive::plain("promise?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(args[0].is(Kind::Promise)))
    }),
    Primitive::plain("stream-car", Arity::exactly(1), |rt, args| Ok(expect_stream(rt, args[0])?.0)),
    Primitive::plain("stream-first", Arity::exactly(1), |rt, args| {
        Ok(expect_stream(rt, args[0])?.0)
    }),
    Primitive::control("stream-cdr", Arity::exactly(1), |cx, args| {
        force(cx, expect_stream(cx.rt, args[0])?.1)
    }),
    Primitive::control("stream-rest", Arity::exactly(1), |cx, args| {
        force(cx, expect_stream(cx.rt, args[0])?.1)
    }),
    Primitive::plain("stream-pair?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(as_stream(&rt.heap, args[0]).is_some()))
    }),
    Primitive::plain("stream-null?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(args[0] == Value::NIL))
    }),
    Primitive::plain("empty-stream?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(args[0] == Value::NIL))
    }),
];

/// `(%delay thunk [source])`. The source is kept in the promise's second field, for printing.
pub static DELAY: Primitive =
    Primitive::plain("%delay", Arity::between(1, 2), |rt, args| Ok(promise(rt, GIVES_VALUE, args)));

/// `(%delay-force thunk)`.
pub static DELAY_FORCE: Primitive =
    Primitive::plain("%delay-force", Arity::exactly(1), |rt, args| {
        Ok(promise(rt, GIVES_PROMISE, args))
    });

fn promise(rt: &mut Runtime, stage: Value, args: &[Value]) -> Value {
    let state = rt.heap.cons(stage, args[0]);
    rt.heap.block(Kind::Promise, &[state, args.get(1).copied().unwrap_or(Value::UNSPECIFIED)])
}

/// The value of `promise`, if it has been forced.
pub fn promised(heap: &Heap, promise: Value) -> Option<Value> {
    let (stage, value) = heap.pair(heap.field(promise, 0));
    (stage == DONE).then_some(value)
}

fn force(cx: &mut Control<'_>, promise: Value) -> Result<Next> {
    if !promise.is(Kind::Promise) {
        return Ok(Next::Return(promise));
    }
    match cx.rt.heap.pair(cx.rt.heap.field(promise, 0)) {
        (DONE, value) => Ok(Next::Return(value)),
        (stage, thunk) => {
            cx.then(fulfil, [promise, stage]);
            cx.call(thunk, &[])
        }
    }
}

fn fulfil(cx: &mut Control<'_>, result: Value, [promise, stage, ..]: State) -> Result<Next> {
    let heap = &mut cx.rt.heap;
    // The thunk may have forced this very promise, and the first value stands.
    if promised(heap, promise).is_none() {
        let state = heap.field(promise, 0);
        let (stage, contents) = if stage == GIVES_PROMISE && result.is(Kind::Promise) {
            let inner = std::mem::replace(heap.field_mut(result, 0), state);
            heap.pair(inner)
        } else {
            (DONE, result)
        };
        heap.set_car(state, stage);
        heap.set_cdr(state, contents);
    }
    force(cx, promise)
}

fn as_stream(heap: &Heap, value: Value) -> Option<(Value, Value)> {
    heap.as_pair(value).filter(|(_, rest)| rest.is(Kind::Promise))
}

fn expect_stream(rt: &Runtime, value: Value) -> Result<(Value, Value)> {
    as_stream(&rt.heap, value).ok_or_else(|| rt.type_error("a stream made by cons-stream", value))
}
