//! Output ports.

use lisplab_runtime::{
    Arity, Foreign, OutputFile, Primitive, Result, Runtime, Trace, Tracer, Value,
};

use super::{Current, closed};
use crate::sequences::{Element, stretch};
use crate::strings::string_of;

pub(crate) static OUTPUT: &[Primitive] = &[
    Primitive::plain("display", Arity::between(1, 2), |rt, args| {
        print(rt, args, Runtime::display, "")
    }),
    Primitive::plain("displayln", Arity::between(1, 2), |rt, args| {
        print(rt, args, Runtime::display, "\n")
    }),
    Primitive::plain("write", Arity::between(1, 2), |rt, args| print(rt, args, Runtime::write, "")),
    Primitive::plain("write-line", Arity::between(1, 2), |rt, args| {
        print(rt, args, Runtime::write, "\n")
    }),
    Primitive::plain("pp", Arity::between(1, 2), |rt, args| print(rt, args, Runtime::write, "\n")),
    Primitive::plain("write-shared", Arity::between(1, 2), |rt, args| {
        print(rt, args, Runtime::write_shared, "")
    }),
    Primitive::plain("write-simple", Arity::between(1, 2), |rt, args| {
        print(rt, args, Runtime::write_simple, "")
    }),
    Primitive::plain("newline", Arity::between(0, 1), |rt, args| put(rt, args.first(), "\n")),
    Primitive::plain("fresh-line", Arity::between(0, 1), |rt, args| {
        let text = if at_line_start(rt, args.first().copied())? { "" } else { "\n" };
        put(rt, args.first(), text)
    }),
    Primitive::plain("write-char", Arity::between(1, 2), |rt, args| {
        put(rt, args.get(1), rt.expect_character(args[0])?.encode_utf8(&mut [0; 4]))
    }),
    Primitive::plain("write-string", Arity::between(1, 4), |rt, args| {
        let text: String =
            stretch::<char>(rt, args[0], args.get(2..).unwrap_or(&[]))?.iter().collect();
        put(rt, args.get(1), &text)
    }),
    Primitive::plain("write-u8", Arity::between(1, 2), |rt, args| {
        put_bytes(rt, args.get(1), &[rt.expect_byte(args[0])?])
    }),
    Primitive::plain("write-bytevector", Arity::between(1, 4), |rt, args| {
        let bytes = stretch::<u8>(rt, args[0], args.get(2..).unwrap_or(&[]))?.to_vec();
        put_bytes(rt, args.get(1), &bytes)
    }),
    Primitive::plain("flush-output-port", Arity::between(0, 1), flush),
    Primitive::plain("flush-output", Arity::between(0, 1), flush),
    Primitive::plain("force-output", Arity::between(0, 1), flush),
    Primitive::plain("open-output-string", Arity::exactly(0), |rt, _| Ok(open_output_string(rt))),
    Primitive::plain("get-output-string", Arity::exactly(1), |rt, args| output_string(rt, args[0])),
    Primitive::plain("open-output-bytevector", Arity::exactly(0), |rt, _| {
        Ok(Output::open(rt, Sink::Bytevector(Vec::new())))
    }),
    Primitive::plain("get-output-bytevector", Arity::exactly(1), output_bytevector),
];

/// Where an output port leads.
pub(super) enum Sink {
    StandardOutput,
    StandardError,
    String(String),
    TextFile { file: OutputFile, at_line_start: bool },
    Bytevector(Vec<u8>),
    BinaryFile(OutputFile),
}

pub(super) struct Output {
    pub(super) sink: Sink,
    pub(super) is_open: bool,
}

impl Output {
    pub(super) fn open(rt: &mut Runtime, sink: Sink) -> Value {
        rt.heap.foreign(Output { sink, is_open: true })
    }

    pub(super) fn is_binary(&self) -> bool {
        matches!(self.sink, Sink::Bytevector(_) | Sink::BinaryFile(_))
    }

    pub(super) fn expect(rt: &Runtime, port: Value) -> Result<&Output> {
        rt.heap.as_foreign(port).ok_or_else(|| rt.type_error("an output port", port))
    }
}

impl Trace for Output {
    fn trace(&self, _: &mut Tracer) {}
}

impl Foreign for Output {
    fn type_name(&self) -> &'static str {
        "output-port"
    }

    fn size(&self) -> usize {
        size_of::<Output>()
            + match &self.sink {
                Sink::String(text) => text.len(),
                Sink::Bytevector(bytes) => bytes.len(),
                _ => 0,
            }
    }
}

/// A new port that gathers text for [`output_string`].
pub fn open_output_string(rt: &mut Runtime) -> Value {
    Output::open(rt, Sink::String(String::new()))
}

/// A new string of all that has been written to a string port.
pub fn output_string(rt: &mut Runtime, port: Value) -> Result<Value> {
    match rt.heap.as_foreign(port) {
        Some(Output { sink: Sink::String(text), .. }) => string_of(rt, &text.clone()),
        _ => Err(rt.type_error("a port made by open-output-string", port)),
    }
}

fn output_bytevector(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let Some(Output { sink: Sink::Bytevector(bytes), .. }) = rt.heap.as_foreign(args[0]) else {
        return Err(rt.type_error("a port made by open-output-bytevector", args[0]));
    };
    rt.reserve(bytes.len())?;
    Ok(u8::sequence(rt, bytes.clone()))
}

/// Writes `text` to a textual port, or with `None` to the current output port.
pub fn write_text(rt: &mut Runtime, port: Option<Value>, text: &str) -> Result<()> {
    let port = Current::Output.unless(rt, port.as_ref());
    match rt.heap.as_foreign_mut(port) {
        Some(Output { is_open: false, .. }) => Err(closed()),
        Some(Output { sink: Sink::StandardOutput, .. }) => rt.print(text),
        Some(Output { sink: Sink::StandardError, .. }) => rt.print_error(text),
        Some(Output { sink: Sink::String(gathered), .. }) => {
            gathered.push_str(text);
            rt.heap.charge(text.len());
            rt.reserve(0)
        }
        Some(Output { sink: Sink::TextFile { file, at_line_start }, .. }) => {
            *at_line_start = text.ends_with('\n') || text.is_empty() && *at_line_start;
            rt.system.write_file(file, text.as_bytes())
        }
        _ => Err(rt.type_error("a textual output port", port)),
    }
}

/// Whether a port, or with `None` the current output port, is at the start of a line.
pub fn at_line_start(rt: &mut Runtime, port: Option<Value>) -> Result<bool> {
    let port = Current::Output.unless(rt, port.as_ref());
    Ok(match &Output::expect(rt, port)?.sink {
        Sink::StandardOutput => rt.system.output.at_line_start(),
        Sink::StandardError => rt.system.errors.at_line_start(),
        Sink::String(text) => text.is_empty() || text.ends_with('\n'),
        Sink::TextFile { at_line_start, .. } => *at_line_start,
        Sink::Bytevector(_) | Sink::BinaryFile(_) => true,
    })
}

fn put(rt: &mut Runtime, port: Option<&Value>, text: &str) -> Result<Value> {
    write_text(rt, port.copied(), text).map(|()| Value::UNSPECIFIED)
}

fn print(
    rt: &mut Runtime,
    args: &[Value],
    spell: fn(&Runtime, Value) -> Result<String>,
    end: &str,
) -> Result<Value> {
    put(rt, args.get(1), &(spell(rt, args[0])? + end))
}

fn put_bytes(rt: &mut Runtime, port: Option<&Value>, bytes: &[u8]) -> Result<Value> {
    let port = Current::Output.unless(rt, port);
    match rt.heap.as_foreign_mut(port) {
        Some(Output { is_open: false, .. }) => return Err(closed()),
        Some(Output { sink: Sink::BinaryFile(file), .. }) => rt.system.write_file(file, bytes)?,
        Some(Output { sink: Sink::Bytevector(gathered), .. }) => {
            gathered.extend_from_slice(bytes);
            rt.heap.charge(bytes.len());
            rt.reserve(0)?;
        }
        _ => return Err(rt.type_error("a binary output port", port)),
    }
    Ok(Value::UNSPECIFIED)
}

fn flush(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let port = Current::Output.unless(rt, args.first());
    Output::expect(rt, port)?;
    rt.system.flush().map(|()| Value::UNSPECIFIED)
}
