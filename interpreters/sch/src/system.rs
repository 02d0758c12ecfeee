//! Ports, evaluation, and the ways out.

use lisplab_library::Current;
use lisplab_library::subset::{compute, perform};
use lisplab_runtime::{
    Arity, Control, Error, ErrorKind, Foreign, Next, Primitive, Result, Trace, Tracer, Value,
};

pub(crate) const FROM_THE_LIBRARY: &str = "\
    apply force error exit newline read read-char eof-object? port? input-port? output-port? \
    open-input-string open-output-string";

const NULLARY: Arity = Arity::exactly(0);

pub(crate) static OWN: &[Primitive] = &[
    Primitive::plain("write", Arity::between(1, 2), |rt, args| {
        compute("write", rt, args).map(|_| args[0])
    }),
    Primitive::plain("display", Arity::between(1, 2), |rt, args| {
        compute("display", rt, args).map(|_| args[0])
    }),
    Primitive::plain("current-input-port", NULLARY, |rt, _| Ok(Current::Input.port(rt))),
    Primitive::plain("current-output-port", NULLARY, |rt, _| Ok(Current::Output.port(rt))),
    Primitive::plain("current-error-port", NULLARY, |rt, _| Ok(Current::Error.port(rt))),
    Primitive::plain("get-port-string", Arity::exactly(1), |rt, args| {
        compute("get-output-string", rt, args)
    }),
    Primitive::plain("scheme-report-environment", Arity::between(0, 1), |rt, _| {
        let known = rt.extension::<TheEnvironment>().0;
        let environment = known.unwrap_or_else(|| rt.heap.foreign(Environment));
        rt.extension::<TheEnvironment>().0 = Some(environment);
        Ok(environment)
    }),
    Primitive::plain("environment?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(rt.heap.as_foreign::<Environment>(args[0]).is_some()))
    }),
    Primitive::control("eval", Arity::between(1, 2), eval),
    Primitive::control("load", Arity::exactly(1), |cx, args| {
        cx.then(|_, _, _| Ok(Next::Return(Value::TRUE)), []);
        perform("load", cx, args)
    }),
    Primitive::control("end", NULLARY, |cx, args| perform("exit", cx, args)),
    Primitive::plain("quit", NULLARY, |_, _| {
        Err(Error::new(ErrorKind::Abandon, "back to the top level"))
    }),
];

/// The value that stands for the global environment.
struct Environment;

impl Trace for Environment {
    fn trace(&self, _tracer: &mut Tracer) {}
}

impl Foreign for Environment {
    fn type_name(&self) -> &'static str {
        "environment"
    }
}

/// The run's one [`Environment`], once it has been asked for.
#[derive(Default)]
struct TheEnvironment(Option<Value>);

impl Trace for TheEnvironment {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit_all(self.0.as_slice());
    }
}

fn eval(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    match args.get(1) {
        Some(&other) if cx.rt.heap.as_foreign::<Environment>(other).is_none() => {
            Err(cx.rt.type_error("an environment", other))
        }
        _ => perform("eval", cx, &args[..1]),
    }
}
