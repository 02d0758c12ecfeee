//! Booleans, and the three ways of being the same.

use lisplab_runtime::{Arity, Primitive, Result, Runtime, Value};

pub(crate) static EQUIVALENCE: &[Primitive] =
    &[
        Primitive::plain("eq?", Arity::exactly(2), |rt, args| Ok(rt.boolean(args[0] == args[1]))),
        Primitive::plain("eqv?", Arity::exactly(2), |rt, args| {
            Ok(rt.boolean(rt.eqv(args[0], args[1])))
        }),
        Primitive::plain("equal?", Arity::exactly(2), |rt, args| {
            Ok(rt.boolean(rt.equal(args[0], args[1])))
        }),
        Primitive::plain("not", Arity::exactly(1), |rt, args| Ok(rt.boolean(!rt.is_true(args[0])))),
        Primitive::plain("boolean?", Arity::exactly(1), |rt, args| {
            Ok(rt.boolean(is_boolean(rt, args[0])))
        }),
        Primitive::plain("boolean=?", Arity::at_least(2), same_booleans),
        Primitive::plain("identity", Arity::exactly(1), |_, args| Ok(args[0])),
        Primitive::plain("void", Arity::at_least(0), |_, _| Ok(Value::UNSPECIFIED)),
    ];

fn is_boolean(rt: &Runtime, value: Value) -> bool {
    value == rt.boolean(rt.is_true(value))
}

fn same_booleans(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    match args.iter().find(|&&each| !is_boolean(rt, each)) {
        Some(&other) => Err(rt.type_error("a boolean", other)),
        None => Ok(rt.boolean(args.iter().all(|&each| each == args[0]))),
    }
}
