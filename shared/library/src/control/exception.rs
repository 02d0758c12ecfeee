//! `raise`, handlers, `guard`, error objects, and what becomes of an error that an engine reports.

use lisplab_runtime::{
    Arity, Control, Error, ErrorKind, Foreign, Kind, Next, Primitive, Result, Runtime, State,
    Trace, Tracer, Value,
};

use super::{continuation, extent};

pub(super) static PRIMITIVES: &[Primitive] = &[
    Primitive::control("raise", Arity::exactly(1), |cx, args| raise(cx, args[0], false)),
    Primitive::control("raise-continuable", Arity::exactly(1), |cx, args| raise(cx, args[0], true)),
    Primitive::control("with-exception-handler", Arity::exactly(2), |cx, args| {
        let handler = cx.rt.designated_function(args[0])?;
        if !handler.is_procedure() {
            return Err(cx.rt.type_error("a procedure", handler));
        }
        with_handler(cx, handler, args[1])
    }),
    Primitive::control("error", Arity::at_least(1), |cx, args| {
        let object = user_error(cx.rt, args[0], &args[1..]);
        raise(cx, object, false)
    }),
    Primitive::plain("error-object?", Arity::exactly(1), |rt, args| {
        is_error(rt, args[0], |_| true)
    }),
    Primitive::plain("error?", Arity::exactly(1), |rt, args| is_error(rt, args[0], |_| true)),
    Primitive::plain("read-error?", Arity::exactly(1), |rt, args| {
        is_error(rt, args[0], |kind| kind == ErrorKind::Read)
    }),
    Primitive::plain("file-error?", Arity::exactly(1), |rt, args| {
        is_error(rt, args[0], |kind| kind == ErrorKind::Io)
    }),
    Primitive::plain("error-object-message", Arity::exactly(1), |rt, args| {
        Ok(expect_error(rt, args[0])?.message)
    }),
    Primitive::plain("error-object-irritants", Arity::exactly(1), |rt, args| {
        Ok(expect_error(rt, args[0])?.irritants)
    }),
    Primitive::plain("condition/report-string", Arity::exactly(1), |rt, args| {
        let report = expect_error(rt, args[0])?.error.message.clone();
        Ok(rt.heap.string(&report))
    }),
];

/// `(%guard thunk clauses)`. If the thunk raises, control leaves it and calls
/// `(clauses condition decline)`; calling `(decline)` goes back in and raises the condition again.
pub static GUARD: Primitive = Primitive::control("%guard", Arity::exactly(2), |cx, args| {
    let outside = continuation::capture(cx);
    let guard = cx.rt.heap.block(Kind::Internal, &[outside, args[1]]);
    with_handler(cx, guard, args[0])
});

/// What a handler is given for a call of `error`, or for an error of a built-in.
struct ErrorObject {
    /// What is reported if nothing deals with it.
    error: Error,
    message: Value,
    irritants: Value,
}

impl Trace for ErrorObject {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit_all(&[self.message, self.irritants]);
    }
}

impl Foreign for ErrorObject {
    fn type_name(&self) -> &'static str {
        "error"
    }

    fn detail(&self) -> Option<Value> {
        Some(self.message)
    }

    fn size(&self) -> usize {
        400 + self.error.message.len()
    }
}

fn is_error(rt: &Runtime, value: Value, test: fn(ErrorKind) -> bool) -> Result<Value> {
    Ok(rt.boolean(
        rt.heap.as_foreign::<ErrorObject>(value).is_some_and(|object| test(object.error.kind)),
    ))
}

fn expect_error(rt: &Runtime, value: Value) -> Result<&ErrorObject> {
    rt.heap.as_foreign(value).ok_or_else(|| rt.type_error("an error object", value))
}

fn user_error(rt: &mut Runtime, message: Value, irritants: &[Value]) -> Value {
    let text = |value| rt.heap.as_string(value).map(String::from_iter);
    let mut report = text(message).unwrap_or_else(|| rt.show_within(message, 200));
    for (position, &irritant) in irritants.iter().enumerate().take(50) {
        // Many programs write (error 'who "what" …).
        let what = text(irritant).filter(|_| position == 0 && message.as_symbol().is_some());
        report += &what.map_or_else(
            || format!(" {}", rt.show_within(irritant, 200)),
            |what| format!(": {what}"),
        );
    }
    let irritants = rt.heap.list(irritants);
    rt.heap.foreign(ErrorObject { error: Error::new(ErrorKind::User, report), message, irritants })
}

fn error_object(rt: &mut Runtime, error: Error) -> Value {
    let message = rt.heap.string(&error.message);
    rt.heap.foreign(ErrorObject { error, message, irritants: Value::NIL })
}

/// Raises `error`, with a list of `irritants` for a handler to look at.
pub fn raise_error(cx: &mut Control<'_>, error: Error, irritants: Value) -> Result<Next> {
    let message = cx.rt.heap.string(&error.message);
    let object = cx.rt.heap.foreign(ErrorObject { error, message, irritants });
    raise(cx, object, false)
}

/// The error that `raised` stands for when nothing catches it.
pub fn uncaught(rt: &Runtime, raised: Value) -> Error {
    match rt.heap.as_foreign::<ErrorObject>(raised) {
        Some(object) => object.error.clone(),
        None => Error::new(
            ErrorKind::User,
            format!("nothing caught the raise of {}", rt.show_within(raised, 200)),
        ),
    }
}

fn restore_handlers(cx: &mut Control<'_>, value: Value, [handlers, ..]: State) -> Result<Next> {
    cx.rt.handlers = handlers;
    Ok(Next::Return(value))
}

fn with_handler(cx: &mut Control<'_>, handler: Value, thunk: Value) -> Result<Next> {
    cx.then(restore_handlers, [cx.rt.handlers]);
    cx.rt.handlers = cx.rt.heap.cons(handler, cx.rt.handlers);
    cx.call(thunk, &[])
}

/// Calls the innermost handler, with the outer ones in force.
fn raise(cx: &mut Control<'_>, raised: Value, continuable: bool) -> Result<Next> {
    let Some((handler, outer)) = cx.rt.heap.as_pair(cx.rt.handlers) else {
        return Err(uncaught(cx.rt, raised));
    };
    if continuable {
        cx.then(restore_handlers, [cx.rt.handlers]);
    } else {
        cx.then(handler_returned, [raised]);
    }
    cx.rt.handlers = outer;
    if !handler.is(Kind::Internal) {
        return cx.call(handler, &[raised]);
    }
    let [outside, clauses] = cx.rt.heap.unpack(handler);
    cx.then(|cx, _, [raised, ..]| raise(cx, raised, true), [raised]);
    let decline = continuation::capture(cx);
    continuation::throw_via(cx, outside, raised, |cx| {
        cx.then(
            |cx, raised, [clauses, decline, ..]| cx.call(clauses, &[raised, decline]),
            [clauses, decline],
        );
    })
}

fn handler_returned(cx: &mut Control<'_>, _: Value, [raised, ..]: State) -> Result<Next> {
    let help =
        "the handler returned, which only raise-continuable allows: escape from it, or use guard";
    let mut error = uncaught(cx.rt, raised);
    if error.help.iter().all(|given| given != help) {
        error.help.push(help.into());
    }
    Err(error)
}

/// Decides what follows an error that an engine has stopped with: a handler, or the clean-up forms
/// inside the extent `base` and then the same error again. With neither left, it gives the error.
pub fn fail(cx: &mut Control<'_>, error: Error, base: Value) -> Result<Next> {
    if matches!(error.kind, ErrorKind::Limit | ErrorKind::Interrupted) {
        extent::abandon(cx.rt, base);
        return Err(error);
    }
    let handled = error.kind.is_catchable() && cx.rt.handlers != Value::NIL;
    if !handled && cx.rt.extent == base {
        return Err(error);
    }
    let object = error_object(cx.rt, error);
    let next = if handled {
        raise(cx, object, false)
    } else {
        cx.then(|cx, object, _| Err(uncaught(cx.rt, object)), []);
        extent::travel(cx, base, Value::NIL, object)
    };
    // That fails only at a limit, or on a thunk that is no function; either way with less to unwind.
    next.or_else(|error| lisplab_runtime::deeper(|| fail(cx, error, base)))
}
