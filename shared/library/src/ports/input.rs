//! Input ports.

use lisplab_runtime::{Arity, Foreign, Primitive, Result, Runtime, Trace, Tracer, Value};

use super::text::{self, Text};
use super::{Current, closed};
use crate::sequences::Element;

pub(crate) static INPUT: &[Primitive] = &[
    Primitive::plain("read", Arity::between(0, 1), |rt, args| {
        with_text(rt, args.first(), text::read)
    }),
    Primitive::plain("read-char", Arity::between(0, 1), |rt, args| {
        with_text(rt, args.first(), text::read_character)
    }),
    Primitive::plain("peek-char", Arity::between(0, 1), |rt, args| {
        with_text(rt, args.first(), text::peek_character)
    }),
    Primitive::plain("read-line", Arity::between(0, 1), |rt, args| {
        with_text(rt, args.first(), text::read_line)
    }),
    Primitive::plain("read-string", Arity::between(1, 2), |rt, args| {
        let count = rt.expect_count(args[0])?;
        with_text(rt, args.get(1), |rt, text| text::read_string(rt, text, count))
    }),
    // Whether standard input would keep a program waiting cannot be known without reading it.
    Primitive::plain("char-ready?", Arity::between(0, 1), |rt, args| {
        with_text(rt, args.first(), |rt, _| Ok(rt.boolean(true)))
    }),
    Primitive::plain("u8-ready?", Arity::between(0, 1), |rt, args| {
        bytes(rt, args.first(), 0, true).map(|_| rt.boolean(true))
    }),
    Primitive::plain("read-u8", Arity::between(0, 1), |rt, args| next_byte(rt, args, true)),
    Primitive::plain("peek-u8", Arity::between(0, 1), |rt, args| next_byte(rt, args, false)),
    Primitive::plain("read-bytevector", Arity::between(1, 2), read_bytevector),
    Primitive::plain("read-bytevector!", Arity::between(1, 4), read_into_bytevector),
    Primitive::plain("eof-object", Arity::exactly(0), |_, _| Ok(Value::EOF)),
    Primitive::plain("eof-object?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(args[0] == Value::EOF))
    }),
    Primitive::plain("open-input-string", Arity::exactly(1), |rt, args| {
        Ok(open_input_string(rt, rt.expect_text(args[0])?))
    }),
    Primitive::plain("open-input-bytevector", Arity::exactly(1), |rt, args| {
        let bytes = rt.expect_bytevector(args[0])?.to_vec();
        Ok(Input::open(rt, Source::Bytes { bytes, position: 0 }))
    }),
];

/// What an input port has to give.
pub(super) enum Source {
    Text(Text),
    Bytes { bytes: Vec<u8>, position: usize },
}

pub(super) struct Input {
    pub(super) source: Source,
    pub(super) is_open: bool,
}

impl Input {
    pub(super) fn open(rt: &mut Runtime, source: Source) -> Value {
        rt.heap.foreign(Input { source, is_open: true })
    }

    pub(super) fn is_binary(&self) -> bool {
        matches!(self.source, Source::Bytes { .. })
    }

    pub(super) fn expect(rt: &Runtime, port: Value) -> Result<&Input> {
        rt.heap.as_foreign(port).ok_or_else(|| rt.type_error("an input port", port))
    }
}

impl Trace for Input {
    fn trace(&self, _: &mut Tracer) {}
}

impl Foreign for Input {
    fn type_name(&self) -> &'static str {
        "input-port"
    }

    fn size(&self) -> usize {
        size_of::<Input>()
            + match &self.source {
                Source::Text(text) => text.size(),
                Source::Bytes { bytes, .. } => bytes.len(),
            }
    }
}

/// A new port that gives `text`.
pub fn open_input_string(rt: &mut Runtime, text: String) -> Value {
    Input::open(rt, Source::Text(Text::fixed(text)))
}

/// Lends the text of a port to `action`, which needs the rest of the runtime too.
fn with_text(
    rt: &mut Runtime,
    port: Option<&Value>,
    action: impl FnOnce(&mut Runtime, &mut Text) -> Result<Value>,
) -> Result<Value> {
    let port = Current::Input.unless(rt, port);
    let mut text = match rt.heap.as_foreign_mut(port) {
        Some(Input { is_open: false, .. }) => return Err(closed()),
        Some(Input { source: Source::Text(text), .. }) => std::mem::take(text),
        _ => return Err(rt.type_error("a textual input port", port)),
    };
    let result = action(rt, &mut text);
    if let Some(Input { source, .. }) = rt.heap.as_foreign_mut(port) {
        *source = Source::Text(text);
    }
    result
}

/// The next `count` bytes of a port, or as many as it has.
fn bytes(rt: &mut Runtime, port: Option<&Value>, count: usize, consume: bool) -> Result<Vec<u8>> {
    let port = Current::Input.unless(rt, port);
    match rt.heap.as_foreign_mut(port) {
        Some(Input { is_open: false, .. }) => Err(closed()),
        Some(Input { source: Source::Bytes { bytes, position }, .. }) => {
            let next = &bytes[*position..][..count.min(bytes.len() - *position)];
            *position += if consume { next.len() } else { 0 };
            Ok(next.to_vec())
        }
        _ => Err(rt.type_error("a binary input port", port)),
    }
}

fn next_byte(rt: &mut Runtime, args: &[Value], consume: bool) -> Result<Value> {
    Ok(bytes(rt, args.first(), 1, consume)?.first().map_or(Value::EOF, |byte| byte.to_value()))
}

fn read_bytevector(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let count = rt.expect_count(args[0])?;
    let read = bytes(rt, args.get(1), count, true)?;
    Ok(if read.is_empty() && count > 0 { Value::EOF } else { u8::sequence(rt, read) })
}

fn read_into_bytevector(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let room =
        rt.expect_range(args.get(2..).unwrap_or(&[]), rt.expect_bytevector(args[0])?.len())?;
    let read = bytes(rt, args.get(1), room.len(), true)?;
    u8::row_mut(rt, args[0])[room.start..][..read.len()].copy_from_slice(&read);
    Ok(if read.is_empty() && !room.is_empty() { Value::EOF } else { Value::count(read.len()) })
}
