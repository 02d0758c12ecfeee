//! Arrays of several dimensions, and vectors with a fill pointer. A simple vector is Scheme's.

use std::cell::Cell;

use lisplab_runtime::{
    Arity, Error, ErrorKind, Foreign, Kind, Primitive, Result, Runtime, Trace, Tracer, Value,
};

use crate::names::{BINARY, UNARY};
use crate::shared::lists::is_list;
use crate::textbook::keys::{or, supplied};
use crate::textbook::sequences::{Sort, elements, length};

const MAX_RANK: usize = 8;

/// How many arrays deep printing goes. The printer cannot see a cycle through an array.
const MAX_PRINTING_DEPTH: usize = 2;

pub(super) static PROCEDURES: &[Primitive] = &[
    Primitive::plain("make-array", Arity::at_least(1), make),
    Primitive::plain("array-rank", UNARY, |rt, args| {
        Ok(Value::count(dimensions(rt, args[0])?.len()))
    }),
    Primitive::plain("array-dimensions", UNARY, |rt, args| {
        let sizes: Vec<Value> = dimensions(rt, args[0])?.into_iter().map(Value::count).collect();
        Ok(rt.heap.list(&sizes))
    }),
    Primitive::plain("array-dimension", BINARY, |rt, args| {
        let sizes = dimensions(rt, args[0])?;
        Ok(Value::count(sizes[rt.expect_index(args[1], sizes.len())?]))
    }),
    Primitive::plain("array-total-size", UNARY, |rt, args| {
        Ok(Value::count(dimensions(rt, args[0])?.iter().product()))
    }),
    Primitive::plain("fill-pointer", UNARY, |rt, args| {
        Ok(Value::count(stack(rt, args[0])?.filled))
    }),
    Primitive::plain("vector-push", BINARY, |rt, args| push(rt, args, false)),
    Primitive::plain("vector-push-extend", Arity::between(2, 3), |rt, args| push(rt, args, true)),
    Primitive::plain("vector-pop", UNARY, |rt, args| {
        let array = stack(rt, args[0])?;
        array.filled = array
            .filled
            .checked_sub(1)
            .ok_or_else(|| Error::new(ErrorKind::Range, "the vector is empty"))?;
        Ok(array.items[array.filled])
    }),
];

/// An array that is no simple vector.
pub(crate) struct Array {
    dimensions: Vec<usize>,
    /// The elements, row by row.
    items: Vec<Value>,
    /// How many of them are in use.
    filled: usize,
    /// Whether it was made for characters, and so prints as a string.
    is_text: bool,
}

impl Trace for Array {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit_all(&self.items);
    }
}

impl Foreign for Array {
    fn type_name(&self) -> &'static str {
        "array"
    }

    fn size(&self) -> usize {
        size_of::<Array>() + size_of_val(&self.items[..])
    }
}

impl Array {
    /// The elements in use of any array but a string.
    pub(crate) fn contents(rt: &Runtime, value: Value) -> Option<&[Value]> {
        if value.is(Kind::Vector) {
            return Some(rt.heap.fields(value));
        }
        rt.heap.as_foreign::<Array>(value).map(|array| &array.items[..array.filled])
    }

    /// As [`Array::contents`], if there is just one dimension.
    pub(crate) fn as_vector(rt: &Runtime, value: Value) -> Option<&[Value]> {
        let is_flat = rt.heap.as_foreign::<Array>(value).is_none_or(|it| it.dimensions.len() == 1);
        Array::contents(rt, value).filter(|_| is_flat)
    }

    /// The element at `indices`.
    pub(crate) fn place<'a>(
        rt: &'a mut Runtime,
        array: Value,
        indices: &[Value],
    ) -> Result<&'a mut Value> {
        let sizes = dimensions(rt, array)?;
        if sizes.len() != indices.len() {
            return Err(rt.type_error(&format!("an array of rank {}", indices.len()), array));
        }
        let mut position = 0;
        for (&index, size) in indices.iter().zip(sizes) {
            position = position * size + rt.expect_index(index, size)?;
        }
        Ok(&mut Array::expect(rt, array, "an array")?.items[position])
    }

    fn expect<'a>(rt: &'a mut Runtime, value: Value, what: &str) -> Result<&'a mut Array> {
        if rt.heap.as_foreign::<Array>(value).is_none() {
            return Err(rt.type_error(what, value));
        }
        Ok(rt.heap.as_foreign_mut(value).expect("it has just been checked"))
    }

    /// `#2A((1 2) (3 4))`, unless this is deep inside other arrays.
    pub(super) fn spelling(&self, rt: &Runtime, display: bool) -> Option<String> {
        thread_local!(static DEPTH: Cell<usize> = const { Cell::new(0) });
        let items = &self.items[..self.filled];
        if let Some(text) = items.iter().map(|item| item.as_character()).collect::<Option<String>>()
            && self.is_text
        {
            let escaped = || format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
            return Some(if display { text.clone() } else { escaped() });
        } else if DEPTH.get() == MAX_PRINTING_DEPTH {
            return None;
        }
        DEPTH.set(DEPTH.get() + 1);
        let spelt =
            items.iter().map(|&item| if display { rt.display(item) } else { rt.write(item) });
        let spelt = spelt.collect::<Result<Vec<String>>>();
        DEPTH.set(DEPTH.get() - 1);
        let mut rows = spelt.ok()?;
        for &size in self.dimensions[1..].iter().rev() {
            rows = rows.chunks(size.max(1)).map(|row| format!("({})", row.join(" "))).collect();
        }
        let rank = if self.dimensions.len() == 1 {
            String::new()
        } else {
            format!("{}A", self.dimensions.len())
        };
        Some(format!("#{rank}({})", rows.join(" ")))
    }
}

fn dimensions(rt: &Runtime, value: Value) -> Result<Vec<usize>> {
    match rt.heap.as_foreign::<Array>(value) {
        Some(array) => Ok(array.dimensions.clone()),
        None if value.is(Kind::Vector) || value.is(Kind::String) => Ok(vec![length(rt, value)?]),
        None => Err(rt.type_error("a vector, a string or an array", value)),
    }
}

fn make(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let names =
        [":initial-element", ":initial-contents", ":fill-pointer", ":element-type", ":adjustable"];
    let [element, contents, fill_pointer, element_type, _] = supplied(rt, &args[1..], names)?;
    let sizes = if is_list(args[0]) { rt.expect_list(args[0])? } else { vec![args[0]] };
    if !(1..=MAX_RANK).contains(&sizes.len()) {
        return Err(rt.type_error(&format!("1 to {MAX_RANK} dimensions"), args[0]));
    }
    let dimensions = sizes.iter().map(|&size| rt.expect_size(size, size_of::<Value>()));
    let dimensions = dimensions.collect::<Result<Vec<usize>>>()?;
    rt.reserve(
        dimensions
            .iter()
            .fold(size_of::<Value>(), |bytes, &size| bytes.saturating_mul(size.max(1))),
    )?;
    let is_text = element_type == rt.symbol("character");
    let blank = if is_text { Value::character('\0') } else { Value::ZERO };
    let items = match contents {
        Value::MISSING => vec![or(element, blank); dimensions.iter().product()],
        _ => flattened(rt, contents, &dimensions)?,
    };
    let filled = match or(fill_pointer, Value::NIL) {
        Value::NIL if dimensions.len() == 1 => {
            return if is_text { Sort::String } else { Sort::Vector }.build(rt, &items);
        }
        given if given == Value::NIL || given == rt.boolean(true) => items.len(),
        given => rt.expect_range(&[given], items.len())?.start,
    };
    Ok(rt.heap.foreign(Array { dimensions, items, filled, is_text }))
}

fn flattened(rt: &Runtime, contents: Value, dimensions: &[usize]) -> Result<Vec<Value>> {
    let mut items = vec![contents];
    for &size in dimensions {
        for row in std::mem::take(&mut items) {
            if length(rt, row)? != size {
                return Err(rt.type_error(&format!("a sequence of {size} elements"), row));
            }
            items.extend(elements(rt, row)?);
        }
    }
    Ok(items)
}

fn stack(rt: &mut Runtime, value: Value) -> Result<&mut Array> {
    const WANTED: &str = "a vector made with :fill-pointer";
    if Array::as_vector(rt, value).is_none() {
        return Err(rt.type_error(WANTED, value));
    }
    Array::expect(rt, value, WANTED)
}

fn push(rt: &mut Runtime, args: &[Value], may_grow: bool) -> Result<Value> {
    let array = stack(rt, args[1])?;
    let position = array.filled;
    match array.items.get_mut(position) {
        Some(place) => *place = args[0],
        None if may_grow => array.items.push(args[0]),
        None => return Ok(Value::NIL),
    }
    (array.filled, array.dimensions[0]) = (position + 1, array.items.len());
    rt.heap.charge(size_of::<Value>());
    Ok(Value::count(position))
}
