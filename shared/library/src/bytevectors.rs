//! Bytevectors.

use lisplab_runtime::{Arity, Kind, Primitive, Result, Runtime, Value};

use crate::sequences::{self, Element, stretch};
use crate::strings::string_of;

pub(crate) static BYTEVECTORS: &[Primitive] = &[
    Primitive::plain("bytevector?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(args[0].is(Kind::Bytevector)))
    }),
    Primitive::plain("bytevector", Arity::at_least(0), sequences::of::<u8>),
    Primitive::plain("make-bytevector", Arity::between(1, 2), sequences::make::<u8>),
    Primitive::plain("bytevector-length", Arity::exactly(1), sequences::length::<u8>),
    Primitive::plain("bytevector-u8-ref", Arity::exactly(2), sequences::get::<u8>),
    Primitive::plain("bytevector-u8-set!", Arity::exactly(3), sequences::set::<u8>),
    Primitive::plain("bytevector-copy", Arity::between(1, 3), sequences::copy::<u8>),
    Primitive::plain("bytevector-copy!", Arity::between(3, 5), sequences::copy_into::<u8>),
    Primitive::plain("bytevector-append", Arity::at_least(0), sequences::append::<u8>),
    Primitive::plain("utf8->string", Arity::between(1, 3), decode),
    Primitive::plain("string->utf8", Arity::between(1, 3), encode),
];

fn decode(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let bytes = stretch::<u8>(rt, args[0], &args[1..])?.to_vec();
    let text = String::from_utf8(bytes).map_err(|_| rt.type_error("bytes of UTF-8", args[0]))?;
    string_of(rt, &text)
}

fn encode(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let characters = stretch::<char>(rt, args[0], &args[1..])?;
    rt.reserve(characters.len())?;
    let text: String = characters.iter().collect();
    Ok(u8::sequence(rt, text.into_bytes()))
}
