//! Vectors.

use lisplab_runtime::{Arity, Kind, Primitive, Result, Runtime, Value};

use crate::sequences::{self, Element};

pub(crate) static VECTORS: &[Primitive] = &[
    Primitive::plain("vector?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(args[0].is(Kind::Vector)))
    }),
    Primitive::plain("vector", Arity::at_least(0), |rt, args| {
        Ok(rt.heap.block(Kind::Vector, args))
    }),
    Primitive::plain("make-vector", Arity::between(1, 2), sequences::make::<Value>),
    Primitive::plain("vector-length", Arity::exactly(1), sequences::length::<Value>),
    Primitive::plain("vector-ref", Arity::exactly(2), sequences::get::<Value>),
    Primitive::plain("vector-set!", Arity::exactly(3), sequences::set::<Value>),
    Primitive::plain("vector-fill!", Arity::between(2, 4), sequences::fill::<Value>),
    Primitive::plain("vector-copy", Arity::between(1, 3), sequences::copy::<Value>),
    Primitive::plain("subvector", Arity::exactly(3), sequences::copy::<Value>),
    Primitive::plain("vector-copy!", Arity::between(3, 5), sequences::copy_into::<Value>),
    Primitive::plain("vector-append", Arity::at_least(0), sequences::append::<Value>),
    Primitive::plain("vector-grow", Arity::exactly(2), grow),
    Primitive::plain("vector->list", Arity::between(1, 3), sequences::to_list::<Value>),
    Primitive::plain("list->vector", Arity::exactly(1), |rt, args| {
        sequences::from_list::<Value>(rt, args[0])
    }),
    Primitive::plain("vector->string", Arity::between(1, 3), sequences::convert::<Value, char>),
    Primitive::plain("string->vector", Arity::between(1, 3), sequences::convert::<char, Value>),
];

fn grow(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let mut elements = rt.expect_vector(args[0])?.to_vec();
    let length = rt.expect_size(args[1], size_of::<Value>())?;
    if length < elements.len() {
        return Err(rt.integer_error(&format!("a length of {} or more", elements.len()), args[1]));
    }
    elements.resize(length, Value::BLANK);
    Ok(Value::sequence(rt, elements))
}
