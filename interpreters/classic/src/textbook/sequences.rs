//! Lists, vectors and strings, seen as one sort of thing.

use lisplab_library::subset::compute;
use lisplab_runtime::{Arity, Kind, Object, Primitive, Result, Runtime, Value};

use super::keys::{keys, optional, window};
use crate::common_lisp::arrays::Array;
use crate::emacs;
use crate::names::{BINARY, UNARY};
use crate::shared::lists::is_list;

const SEQUENCE: &str = "a list, a vector or a string";

pub(super) static COMMON: &[Primitive] = &[
    Primitive::plain("length", UNARY, |rt, args| length(rt, args[0]).map(Value::count)),
    Primitive::plain("elt", BINARY, |rt, args| {
        if is_list(args[0]) { compute("list-ref", rt, args) } else { aref(rt, args) }
    }),
    Primitive::plain("aref", Arity::at_least(2), aref),
    Primitive::plain("reverse", UNARY, |rt, args| {
        let items = reversed(rt, args[0])?;
        Sort::of(args[0]).build(rt, &items)
    }),
    Primitive::plain("nreverse", UNARY, |rt, args| {
        if is_list(args[0]) {
            return compute("reverse!", rt, args);
        }
        let items = reversed(rt, args[0])?;
        overwrite(rt, args[0], &items)
    }),
];

pub(super) static BORROWED: &[Primitive] = &[
    Primitive::plain("mismatch", BINARY, |rt, args| {
        let (a, b) = (elements(rt, args[0])?, elements(rt, args[1])?);
        let same = a.iter().zip(&b).take_while(|&(&a, &b)| rt.eqv(a, b)).count();
        Ok(if same == a.len().max(b.len()) { Value::NIL } else { Value::count(same) })
    }),
    Primitive::plain("replace", Arity::at_least(2), |rt, args| {
        let bounds = keys(rt, &args[2..], [":start1", ":end1", ":start2", ":end2"])?;
        replace(rt, args[0], args[1], bounds)
    }),
    Primitive::plain("make-sequence", Arity::at_least(2), |rt, args| {
        let [element] = keys(rt, &args[2..], [":initial-element"])?;
        let items = vec![element; rt.expect_size(args[1], size_of::<Value>())?];
        Sort::named(rt, args[0])?.build(rt, &items)
    }),
    Primitive::plain("copy-seq", UNARY, copy),
    Primitive::plain("subseq", Arity::between(2, 3), subseq),
    Primitive::plain("concatenate", Arity::at_least(1), |rt, args| {
        let (sort, items) = (Sort::named(rt, args[0])?, joined(rt, &args[1..])?);
        sort.build(rt, &items)
    }),
    Primitive::plain("fill", Arity::at_least(2), |rt, args| {
        let ([start, end], mut items) =
            (keys(rt, &args[2..], [":start", ":end"])?, elements(rt, args[0])?);
        let window = window(rt, start, end, items.len())?;
        items[window].fill(args[1]);
        overwrite(rt, args[0], &items)
    }),
    Primitive::plain("search", BINARY, |rt, args| {
        let (wanted, items) = (elements(rt, args[0])?, elements(rt, args[1])?);
        for start in 0..(items.len() + 1).saturating_sub(wanted.len()) {
            rt.meter.breathe()?;
            if wanted.iter().zip(&items[start..]).all(|(&a, &b)| rt.eqv(a, b)) {
                return Ok(Value::count(start));
            }
        }
        Ok(Value::NIL)
    }),
];

/// The sorts of sequence that can be made.
#[derive(Clone, Copy)]
pub(crate) enum Sort {
    List,
    Vector,
    String,
}

impl Sort {
    pub(crate) fn of(sequence: Value) -> Sort {
        match sequence.kind() {
            _ if is_list(sequence) => Sort::List,
            Some(Kind::String) => Sort::String,
            _ => Sort::Vector,
        }
    }

    /// The sort that the symbol `name` stands for.
    pub(crate) fn named(rt: &Runtime, name: Value) -> Result<Sort> {
        match name.as_symbol().map(|symbol| rt.symbols.text(symbol)) {
            Some("list") => Ok(Sort::List),
            Some("vector" | "simple-vector" | "array") => Ok(Sort::Vector),
            Some("string" | "simple-string") => Ok(Sort::String),
            _ => Err(rt.type_error("one of the symbols list, vector and string", name)),
        }
    }

    /// A new sequence of `items`.
    pub(crate) fn build(self, rt: &mut Runtime, items: &[Value]) -> Result<Value> {
        rt.reserve(2 * size_of_val(items))?;
        Ok(match self {
            Sort::List => rt.heap.list(items),
            Sort::Vector => rt.heap.block(Kind::Vector, items),
            Sort::String => {
                let text = items.iter().map(|&item| character(rt, item));
                let text = text.collect::<Result<String>>()?;
                rt.heap.string(&text)
            }
        })
    }
}

/// The character that `value` is. In Emacs, that is an integer.
pub(crate) fn character(rt: &Runtime, value: Value) -> Result<char> {
    let code = value.as_fixnum().filter(|_| emacs::is_running(rt));
    match code.and_then(|code| char::from_u32(code.try_into().ok()?)) {
        Some(c) => Ok(c),
        None => rt.expect_character(value),
    }
}

fn character_value(rt: &Runtime, c: char) -> Value {
    if emacs::is_running(rt) { Value::count(c as usize) } else { Value::character(c) }
}

/// The elements of any sequence.
pub(crate) fn elements(rt: &Runtime, sequence: Value) -> Result<Vec<Value>> {
    rt.reserve(length(rt, sequence)? * size_of::<Value>())?;
    Ok(match (rt.heap.as_string(sequence), Array::as_vector(rt, sequence)) {
        (Some(text), _) => text.iter().map(|&c| character_value(rt, c)).collect(),
        (_, Some(items)) => items.to_vec(),
        _ => rt.heap.items(sequence).collect(),
    })
}

/// The elements of any sequence, as a list: the sequence itself if it is one.
pub(crate) fn listed(rt: &mut Runtime, sequence: Value) -> Result<Value> {
    if is_list(sequence) {
        return Ok(sequence);
    }
    let items = elements(rt, sequence)?;
    Sort::List.build(rt, &items)
}

/// The elements of all of `sequences`.
pub(crate) fn joined(rt: &Runtime, sequences: &[Value]) -> Result<Vec<Value>> {
    let mut items = Vec::new();
    for &sequence in sequences {
        items.extend(elements(rt, sequence)?);
        rt.reserve(size_of_val(&items[..]))?;
    }
    Ok(items)
}

fn reversed(rt: &Runtime, sequence: Value) -> Result<Vec<Value>> {
    let mut items = elements(rt, sequence)?;
    items.reverse();
    Ok(items)
}

pub(crate) fn length(rt: &Runtime, sequence: Value) -> Result<usize> {
    let length = rt.list_length(sequence);
    let length = length.or_else(|| rt.heap.as_string(sequence).map(<[_]>::len));
    let length = length.or_else(|| Array::as_vector(rt, sequence).map(<[_]>::len));
    length.ok_or_else(|| rt.type_error(SEQUENCE, sequence))
}

pub(crate) fn copy(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let items = elements(rt, args[0])?;
    Sort::of(args[0]).build(rt, &items)
}

/// `(subseq sequence start end)`. Emacs counts a negative position from the end.
pub(crate) fn subseq(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let length = length(rt, args[0])?;
    let [start, end] = [1, 2].map(|index| match optional(args, index).as_fixnum() {
        Some(back @ ..0) if emacs::is_running(rt) && back.unsigned_abs() as usize <= length => {
            Value::count(length - back.unsigned_abs() as usize)
        }
        _ => optional(args, index),
    });
    let window = window(rt, start, end, length)?;
    if args[0].is(Kind::String) {
        return compute(
            "substring",
            rt,
            &[args[0], Value::count(window.start), Value::count(window.end)],
        );
    }
    let items = elements(rt, args[0])?;
    Sort::of(args[0]).build(rt, &items[window])
}

/// Copies a part of `new` over a part of `sequence`. `bounds` has the start and the end of each.
pub(super) fn replace(
    rt: &mut Runtime,
    sequence: Value,
    new: Value,
    bounds: [Value; 4],
) -> Result<Value> {
    let [start1, end1, start2, end2] = bounds;
    let (mut items, new) = (elements(rt, sequence)?, elements(rt, new)?);
    let target = window(rt, start1, end1, items.len())?;
    let source = window(rt, start2, end2, new.len())?;
    target.zip(source).for_each(|(to, from)| items[to] = new[from]);
    overwrite(rt, sequence, &items)
}

/// Puts `items` in the places of `sequence`, and gives that.
pub(crate) fn overwrite(rt: &mut Runtime, sequence: Value, items: &[Value]) -> Result<Value> {
    let mut tail = sequence;
    for (index, &item) in items.iter().enumerate() {
        if is_list(sequence) {
            compute("set-car!", rt, &[tail, item])?;
            tail = rt.heap.cdr(tail);
        } else {
            aset(rt, &[sequence, Value::count(index), item])?;
        }
    }
    Ok(sequence)
}

/// `(aref array index …)`.
pub(crate) fn aref(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    match (args, rt.heap.as_string(args[0])) {
        (&[vector, index], _) if vector.is(Kind::Vector) => {
            Ok(rt.heap.field(vector, rt.expect_index(index, rt.heap.length(vector))?))
        }
        (&[_, index], Some(text)) => {
            Ok(character_value(rt, text[rt.expect_index(index, text.len())?]))
        }
        _ => Array::place(rt, args[0], &args[1..]).map(|place| *place),
    }
}

/// `(aset array index … value)`.
pub(crate) fn aset(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let value = args[args.len() - 1];
    match *args {
        [vector, index, _] if vector.is(Kind::Vector) => {
            let index = rt.expect_index(index, rt.heap.length(vector))?;
            *rt.heap.field_mut(vector, index) = value;
        }
        [string, index, _] if string.is(Kind::String) => {
            let (index, c) = (rt.expect_index(index, length(rt, string)?)?, character(rt, value)?);
            if let Some(Object::String(text)) = rt.heap.object_mut(string) {
                text[index] = c;
            }
        }
        _ => *Array::place(rt, args[0], &args[1..args.len() - 1])? = value,
    }
    Ok(value)
}
