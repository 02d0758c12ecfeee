//! The primitives, and the first globals.

use lisplab_library::subset::{self, compute};
use lisplab_runtime::{Arity, Control, Kind, Next, Primitive, Result, Runtime, Value};

use crate::special::Special;

const BINARY: Arity = Arity::exactly(2);

static OWN: &[Primitive] = &[
    Primitive::plain("/", Arity::at_least(2), |rt, args| {
        args[1..].iter().try_fold(args[0], |a, &b| compute("quotient", rt, &[a, b]))
    }),
    Primitive::plain("%", BINARY, |rt, args| compute("remainder", rt, args)),
    Primitive::plain("=", BINARY, |rt, args| Ok(rt.boolean(rt.equal(args[0], args[1])))),
    Primitive::plain("eq", BINARY, |rt, args| Ok(rt.boolean(rt.eqv(args[0], args[1])))),
    Primitive::plain("print", Arity::at_least(0), |rt, args| print(rt, args, "")),
    Primitive::plain("println", Arity::at_least(0), |rt, args| print(rt, args, "\n")),
    Primitive::plain("type-of", Arity::exactly(1), type_of),
    Primitive::control("eval", Arity::exactly(1), |_, args| evaluate(args[0])),
    Primitive::control("apply", BINARY, apply),
];

/// Defines `t`, the special forms and the primitives. The prelude comes with the evaluator.
pub fn install(rt: &mut Runtime) {
    rt.define_variable("t", rt.boolean(true));
    for special in Special::ALL {
        let value = rt.heap.foreign(special);
        rt.define_variable(special.name(), value);
    }
    subset::install(rt, "car cdr cons + - * <");
    rt.define_primitives(OWN);
}

fn print(rt: &mut Runtime, args: &[Value], end: &str) -> Result<Value> {
    for &argument in args {
        rt.print(&rt.display(argument)?)?;
    }
    rt.print(end)?;
    Ok(args.last().copied().unwrap_or(Value::NIL))
}

fn type_of(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let name = match args[0].kind() {
        Some(Kind::Constant) => return Ok(Value::NIL),
        Some(Kind::String) => "chaine",
        Some(Kind::Symbol) => "symbole",
        Some(Kind::Pair) => "liste",
        Some(Kind::Primitive) => "primitive",
        Some(Kind::Foreign) => "speciale",
        _ => "entier",
    };
    Ok(rt.symbol(name))
}

fn evaluate(form: Value) -> Result<Next> {
    Ok(Next::Evaluate { form, environment: Value::MISSING })
}

fn apply(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    cx.rt.expect_length(args[1])?;
    evaluate(cx.rt.heap.cons(args[0], args[1]))
}
