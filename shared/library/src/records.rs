//! Records, and the procedures that `define-record-type` and `case-lambda` make.
//!
//! A record's procedures are not closures, so no scope rule applies to them and a call of one is
//! not a step. Each is a block `[name, operation, type, field position…]`.

use lisplab_runtime::{Arity, Heap, Kind, Primitive, Result, Runtime, Value};

/// What a record's procedure does, as the second operand of [`RECORD_PROCEDURE`].
pub mod operation {
    use lisplab_runtime::Value;

    /// Makes a record, with its arguments in the fields at the given positions.
    pub const CONSTRUCT: Value = Value::small(0);
    /// Tests for the type.
    pub const TEST: Value = Value::small(1);
    /// Reads the field at the given position.
    pub const GET: Value = Value::small(2);
    /// Writes the field at the given position.
    pub const SET: Value = Value::small(3);
}

/// `(%record-type 'name 'field …)`.
pub static RECORD_TYPE: Primitive =
    Primitive::plain("%record-type", Arity::at_least(1), |rt, args| {
        Ok(rt.heap.block(Kind::RecordType, args))
    });

/// `(%record-procedure 'name operation type position …)`. Positions count from 0, and must be the type's.
pub static RECORD_PROCEDURE: Primitive =
    Primitive::plain("%record-procedure", Arity::at_least(3), |rt, args| {
        if !args[2].is(Kind::RecordType) {
            return Err(rt.type_error("a record type", args[2]));
        }
        Ok(rt.heap.block(Kind::RecordProcedure, args))
    });

/// `(%case-lambda closure …)`.
pub static CASE_LAMBDA: Primitive =
    Primitive::plain("%case-lambda", Arity::at_least(0), |rt, args| {
        Ok(rt.heap.block(Kind::CaseLambda, args))
    });

const POSITIONS: usize = 3;

/// How many arguments a procedure of a record type takes.
pub fn arity(heap: &Heap, procedure: Value) -> Arity {
    Arity::exactly(match heap.field(procedure, 1) {
        operation::CONSTRUCT => heap.length(procedure) - POSITIONS,
        operation::SET => 2,
        _ => 1,
    })
}

/// What a simple procedure of a record does, for a compiler that inlines it.
#[derive(Clone, Copy)]
pub enum Shape {
    /// Makes a record with all its fields given, in order.
    Construct,
    /// Tests for the type.
    Test,
    /// Reads this field of the block.
    Get(u16),
    /// Writes this field of the block.
    Set(u16),
}

/// The record type and the shape of `procedure`, if it is simple and takes `count` arguments.
pub fn shape(heap: &Heap, procedure: Value, count: usize) -> Option<(Value, Shape)> {
    let [_, operation, record_type] = heap.unpack(procedure);
    let positions = heap.fields(procedure)[POSITIONS..].iter().map(|position| position.to_count());
    let field = || u16::try_from(positions.clone().next()? + 1).ok();
    let shape = match operation {
        operation::GET => Shape::Get(field()?),
        operation::SET => Shape::Set(field()?),
        operation::TEST => Shape::Test,
        _ => positions.clone().eq(0..heap.length(record_type) - 1).then_some(Shape::Construct)?,
    };
    arity(heap, procedure).accepts(count).then_some((record_type, shape))
}

/// The result of calling a record's procedure, unless the call is wrong.
fn try_apply(rt: &mut Runtime, procedure: Value, arguments: &[Value]) -> Option<Value> {
    let [_, operation, record_type] = rt.heap.unpack(procedure);
    let fits = |heap: &Heap, record: Value| {
        record.is(Kind::Record) && heap.field(record, 0) == record_type
    };
    let field = |heap: &Heap, nth: usize| 1 + heap.field(procedure, POSITIONS + nth).to_count();
    let heap = &mut rt.heap;
    match (operation, arguments) {
        (operation::GET, &[record]) if fits(heap, record) => {
            Some(heap.field(record, field(heap, 0)))
        }
        (operation::SET, &[record, value]) if fits(heap, record) => {
            *heap.field_mut(record, field(heap, 0)) = value;
            Some(Value::UNSPECIFIED)
        }
        (operation::TEST, &[value]) => Some(rt.boolean(fits(&rt.heap, value))),
        (operation::CONSTRUCT, _) if arguments.len() == heap.length(procedure) - POSITIONS => {
            let (record, fields) = heap.blank_block(Kind::Record, heap.length(record_type));
            if fields.len() > 1 + arguments.len() {
                fields.fill(Value::UNSPECIFIED);
            }
            fields[0] = record_type;
            for (nth, &argument) in arguments.iter().enumerate() {
                *heap.field_mut(record, field(heap, nth)) = argument;
            }
            Some(record)
        }
        _ => None,
    }
}

/// Calls a record's procedure with the right number of arguments.
pub fn apply(rt: &mut Runtime, procedure: Value, arguments: &[Value]) -> Result<Value> {
    try_apply(rt, procedure, arguments).ok_or_else(|| {
        let [name, _, record_type] = rt.heap.unpack(procedure);
        let expected = format!("a record of type {}", rt.show(rt.heap.field(record_type, 0)));
        rt.type_error(&expected, arguments[0]).within(&rt.show(name))
    })
}
