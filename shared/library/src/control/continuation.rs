//! `call/cc`, and the escapes that are built on the same capture: `catch` and `block`.

use lisplab_runtime::{Arity, Control, Error, ErrorKind, Kind, Next, Primitive, Result, Value};

use super::extent::{self, Extent, Purpose};

pub(super) static PRIMITIVES: &[Primitive] = &[
    Primitive::control("call-with-current-continuation", Arity::exactly(1), call_with_continuation),
    Primitive::control("call/cc", Arity::exactly(1), call_with_continuation),
    Primitive::control("call-with-escape-continuation", Arity::exactly(1), call_with_continuation),
    THROW,
];

/// `(%catch tag thunk)`.
pub static CATCH: Primitive = Primitive::control("%catch", Arity::exactly(2), |cx, args| {
    establish(cx, args[0]);
    cx.call(args[1], &[])
});

/// `(throw tag value)`.
pub const THROW: Primitive = Primitive::control("throw", Arity::exactly(2), |cx, args| {
    let found = Extent::in_force(cx.rt).find_map(|extent| match extent.purpose(&cx.rt.heap) {
        Purpose::Escape { tag, continuation } if cx.rt.eqv(tag, args[0]) => Some(continuation),
        _ => None,
    });
    let Some(continuation) = found else {
        let message = format!("no catch is waiting for the tag {}", cx.rt.show(args[0]));
        return Err(Error::new(ErrorKind::Control, message));
    };
    throw_to(cx, continuation, args[1])
});

/// `(%block receiver)` calls the receiver with a token for [`RETURN_FROM`].
pub static BLOCK: Primitive = Primitive::control("%block", Arity::exactly(1), |cx, args| {
    let token = establish(cx, Value::UNBOUND);
    cx.call(args[0], &[token.0])
});

/// `(%return-from token name value)`.
pub static RETURN_FROM: Primitive =
    Primitive::control("%return-from", Arity::exactly(3), |cx, args| {
        let block = Extent::in_force(cx.rt).find(|extent| extent.0 == args[0]);
        let Some(Purpose::Escape { continuation, .. }) =
            block.map(|block| block.purpose(&cx.rt.heap))
        else {
            let message = format!("the block {} has already been left", cx.rt.show(args[1]));
            let help = "a block can be returned from only while it runs; call/cc has no such limit";
            return Err(Error::new(ErrorKind::Control, message).with_help(help));
        };
        throw_to(cx, continuation, args[2])
    });

fn call_with_continuation(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    let continuation = capture(cx);
    cx.call(args[0], &[continuation])
}

fn establish(cx: &mut Control<'_>, tag: Value) -> Extent {
    let continuation = capture(cx);
    extent::leave_on_return(cx);
    Extent::push(cx.rt, Purpose::Escape { tag, continuation })
}

/// The current continuation: `[the engine's stack, extent, handlers]`.
pub(super) fn capture(cx: &mut Control<'_>) -> Value {
    let stack = cx.host.capture(cx.rt);
    cx.rt.heap.block(Kind::Continuation, &[stack, cx.rt.extent, cx.rt.handlers])
}

/// Gives `value` to `continuation`.
pub(super) fn throw_to(cx: &mut Control<'_>, continuation: Value, value: Value) -> Result<Next> {
    throw_via(cx, continuation, value, |_| {})
}

/// As [`throw_to`], by way of the frames that `detour` pushes on the continuation.
pub(super) fn throw_via(
    cx: &mut Control<'_>,
    continuation: Value,
    value: Value,
    detour: impl FnOnce(&mut Control<'_>),
) -> Result<Next> {
    // A jump can close a loop, so it counts as a turn of one.
    cx.rt.meter.step()?;
    let [stack, target, handlers] = cx.rt.heap.unpack(continuation);
    cx.host.reinstate(cx.rt, stack);
    detour(cx);
    extent::travel(cx, target, handlers, value)
}
