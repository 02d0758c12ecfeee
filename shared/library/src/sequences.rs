//! What strings, vectors and bytevectors have in common: a fixed row of elements.

use lisplab_runtime::{Error, ErrorKind, Kind, Object, Result, Runtime, Value};

use crate::lists::spine::{PAIR_BYTES, new_list};

/// The element of a type of sequence: `char`, `Value` or `u8`.
pub(crate) trait Element: Copy + Sized {
    /// What a new sequence is filled with if the program does not say.
    const BLANK: Self;

    fn from_value(rt: &Runtime, value: Value) -> Result<Self>;

    fn to_value(self) -> Value;

    /// The elements, if `sequence` is of this type.
    fn row(rt: &Runtime, sequence: Value) -> Result<&[Self]>;

    /// The elements of a sequence that [`Element::row`] has accepted.
    fn row_mut(rt: &mut Runtime, sequence: Value) -> &mut [Self];

    fn sequence(rt: &mut Runtime, elements: Vec<Self>) -> Value;

    fn filled(rt: &mut Runtime, length: usize, element: Self) -> Value {
        Self::sequence(rt, vec![element; length])
    }
}

impl Element for char {
    const BLANK: char = ' ';

    #[inline]
    fn from_value(rt: &Runtime, value: Value) -> Result<char> {
        rt.expect_character(value)
    }

    #[inline]
    fn to_value(self) -> Value {
        Value::character(self)
    }

    #[inline]
    fn row(rt: &Runtime, string: Value) -> Result<&[char]> {
        rt.expect_string(string)
    }

    #[inline]
    fn row_mut(rt: &mut Runtime, string: Value) -> &mut [char] {
        match rt.heap.object_mut(string) {
            Some(Object::String(characters)) => characters,
            _ => &mut [],
        }
    }

    #[inline]
    fn sequence(rt: &mut Runtime, characters: Vec<char>) -> Value {
        rt.heap.add(Object::String(characters))
    }
}

impl Element for u8 {
    const BLANK: u8 = 0;

    #[inline]
    fn from_value(rt: &Runtime, value: Value) -> Result<u8> {
        rt.expect_byte(value)
    }

    #[inline]
    fn to_value(self) -> Value {
        Value::small(self.into())
    }

    #[inline]
    fn row(rt: &Runtime, bytevector: Value) -> Result<&[u8]> {
        rt.expect_bytevector(bytevector)
    }

    #[inline]
    fn row_mut(rt: &mut Runtime, bytevector: Value) -> &mut [u8] {
        match rt.heap.object_mut(bytevector) {
            Some(Object::Bytevector(bytes)) => bytes,
            _ => &mut [],
        }
    }

    fn sequence(rt: &mut Runtime, bytes: Vec<u8>) -> Value {
        rt.heap.add(Object::Bytevector(bytes))
    }
}

impl Element for Value {
    const BLANK: Value = Value::UNSPECIFIED;

    #[inline]
    fn from_value(_: &Runtime, value: Value) -> Result<Value> {
        Ok(value)
    }

    #[inline]
    fn to_value(self) -> Value {
        self
    }

    #[inline]
    fn row(rt: &Runtime, vector: Value) -> Result<&[Value]> {
        rt.expect_vector(vector)
    }

    #[inline]
    fn row_mut(rt: &mut Runtime, vector: Value) -> &mut [Value] {
        rt.heap.fields_mut(vector)
    }

    fn sequence(rt: &mut Runtime, elements: Vec<Value>) -> Value {
        rt.heap.block(Kind::Vector, &elements)
    }

    fn filled(rt: &mut Runtime, length: usize, element: Value) -> Value {
        let (vector, elements) = rt.heap.blank_block(Kind::Vector, length);
        elements.fill(element);
        vector
    }
}

/// The elements of `sequence` between an optional start and an optional end.
#[inline]
pub(crate) fn stretch<'a, E: Element>(
    rt: &'a Runtime,
    sequence: Value,
    bounds: &[Value],
) -> Result<&'a [E]> {
    let row = E::row(rt, sequence)?;
    Ok(&row[rt.expect_range(bounds, row.len())?])
}

/// `(make-vector length [fill])`
pub(crate) fn make<E: Element>(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let length = rt.expect_size(args[0], size_of::<E>())?;
    let fill = args.get(1).map_or(Ok(E::BLANK), |&fill| E::from_value(rt, fill))?;
    Ok(E::filled(rt, length, fill))
}

/// `(vector element …)`
pub(crate) fn of<E: Element>(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let elements = gather(rt, args.iter().copied(), args.len())?;
    Ok(E::sequence(rt, elements))
}

/// `(list->vector list)`
pub(crate) fn from_list<E: Element>(rt: &mut Runtime, list: Value) -> Result<Value> {
    let elements = gather(rt, rt.heap.items(list), rt.expect_length(list)?)?;
    Ok(E::sequence(rt, elements))
}

/// `(vector->string vector [start [end]])`
pub(crate) fn convert<From: Element, To: Element>(
    rt: &mut Runtime,
    args: &[Value],
) -> Result<Value> {
    let row = stretch::<From>(rt, args[0], &args[1..])?;
    let elements = gather(rt, row.iter().map(|each| each.to_value()), row.len())?;
    Ok(To::sequence(rt, elements))
}

#[inline]
fn gather<E: Element>(
    rt: &Runtime,
    values: impl Iterator<Item = Value>,
    length: usize,
) -> Result<Vec<E>> {
    rt.reserve(length * size_of::<E>())?;
    let mut elements = Vec::with_capacity(length);
    for value in values {
        elements.push(E::from_value(rt, value)?);
    }
    Ok(elements)
}

/// `(vector->list vector [start [end]])`
pub(crate) fn to_list<E: Element>(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let row = stretch::<E>(rt, args[0], &args[1..])?;
    rt.reserve(row.len() * PAIR_BYTES)?;
    let items: Vec<Value> = row.iter().map(|each| each.to_value()).collect();
    new_list(rt, &items)
}

/// `(vector-length vector)`
pub(crate) fn length<E: Element>(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    Ok(Value::count(E::row(rt, args[0])?.len()))
}

/// `(vector-ref vector index)`
pub(crate) fn get<E: Element>(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let row = E::row(rt, args[0])?;
    Ok(row[rt.expect_index(args[1], row.len())?].to_value())
}

/// `(vector-set! vector index element)`
pub(crate) fn set<E: Element>(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let index = rt.expect_index(args[1], E::row(rt, args[0])?.len())?;
    E::row_mut(rt, args[0])[index] = E::from_value(rt, args[2])?;
    Ok(Value::UNSPECIFIED)
}

/// `(vector-fill! vector element [start [end]])`
pub(crate) fn fill<E: Element>(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let range = rt.expect_range(&args[2..], E::row(rt, args[0])?.len())?;
    let element = E::from_value(rt, args[1])?;
    E::row_mut(rt, args[0])[range].fill(element);
    Ok(Value::UNSPECIFIED)
}

/// `(vector-copy vector [start [end]])`
pub(crate) fn copy<E: Element>(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let row = stretch::<E>(rt, args[0], &args[1..])?;
    rt.reserve(size_of_val(row))?;
    Ok(E::sequence(rt, row.to_vec()))
}

/// `(vector-copy! target at source [start [end]])`
pub(crate) fn copy_into<E: Element>(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let room = rt.expect_range(&args[1..2], E::row(rt, args[0])?.len())?;
    let elements = stretch::<E>(rt, args[2], &args[3..])?.to_vec();
    if elements.len() > room.len() {
        let (count, at, room) = (elements.len(), room.start, room.len());
        let message = format!("there is room for {room} from index {at}, but {count} to copy");
        return Err(Error::new(ErrorKind::Range, message));
    }
    E::row_mut(rt, args[0])[room.start..][..elements.len()].copy_from_slice(&elements);
    Ok(Value::UNSPECIFIED)
}

/// `(vector-append vector …)`
pub(crate) fn append<E: Element>(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let length: usize = args.iter().map(|&each| Ok(E::row(rt, each)?.len())).sum::<Result<_>>()?;
    rt.reserve_joined(length.saturating_mul(size_of::<E>()))?;
    let mut joined = Vec::with_capacity(length);
    for &sequence in args {
        joined.extend_from_slice(E::row(rt, sequence)?);
    }
    Ok(E::sequence(rt, joined))
}
