//! Ports: telling them apart, opening and closing them, and lending them to a procedure.

mod current;
pub(crate) mod input;
pub(crate) mod output;
mod text;

pub use current::Current;
use input::{Input, Source, open_input_string};
use lisplab_runtime::{
    Arity, Control, Error, ErrorKind, Next, Primitive, Result, Runtime, State, Value,
};
use output::{Output, Sink, open_output_string, output_string};

use crate::control::with_swapped;
use crate::system::expect_path;

pub(crate) static PORTS: &[Primitive] = &[
    Primitive::plain("port?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(is_binary(rt, args[0]).is_some()))
    }),
    Primitive::plain("textual-port?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(is_binary(rt, args[0]) == Some(false)))
    }),
    Primitive::plain("binary-port?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(is_binary(rt, args[0]) == Some(true)))
    }),
    Primitive::plain("input-port?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(input(rt, args[0]).is_some()))
    }),
    Primitive::plain("output-port?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(output(rt, args[0]).is_some()))
    }),
    Primitive::plain("input-port-open?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(input(rt, expect_port(rt, args[0])?).is_some_and(|port| port.is_open)))
    }),
    Primitive::plain("output-port-open?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(output(rt, expect_port(rt, args[0])?).is_some_and(|port| port.is_open)))
    }),
    Primitive::plain("close-port", Arity::exactly(1), |rt, args| {
        close(rt, expect_port(rt, args[0])?)
    }),
    Primitive::plain("close-input-port", Arity::exactly(1), |rt, args| {
        Input::expect(rt, args[0])?;
        close(rt, args[0])
    }),
    Primitive::plain("close-output-port", Arity::exactly(1), |rt, args| {
        Output::expect(rt, args[0])?;
        close(rt, args[0])
    }),
    Primitive::plain("open-input-file", Arity::exactly(1), open_input_file),
    Primitive::plain("open-output-file", Arity::exactly(1), open_output_file),
    Primitive::plain("open-binary-input-file", Arity::exactly(1), |rt, args| {
        let bytes = rt.read_file(&expect_path(rt, args[0])?)?;
        Ok(Input::open(rt, Source::Bytes { bytes, position: 0 }))
    }),
    Primitive::plain("open-binary-output-file", Arity::exactly(1), |rt, args| {
        let file = rt.system.create_file(&expect_path(rt, args[0])?)?;
        Ok(Output::open(rt, Sink::BinaryFile(file)))
    }),
    Primitive::control("call-with-port", Arity::exactly(2), |cx, args| {
        lend(cx, args, |rt, args| expect_port(rt, args[0]), None)
    }),
    Primitive::control("call-with-input-file", Arity::exactly(2), |cx, args| {
        lend(cx, args, open_input_file, None)
    }),
    Primitive::control("call-with-output-file", Arity::exactly(2), |cx, args| {
        lend(cx, args, open_output_file, None)
    }),
    Primitive::control("with-input-from-file", Arity::exactly(2), |cx, args| {
        lend(cx, args, open_input_file, Some(Current::Input))
    }),
    Primitive::control("with-output-to-file", Arity::exactly(2), |cx, args| {
        lend(cx, args, open_output_file, Some(Current::Output))
    }),
    Primitive::control("call-with-input-string", Arity::exactly(2), |cx, args| {
        lend(cx, args, open_string, None)
    }),
    Primitive::control("with-input-from-string", Arity::exactly(2), |cx, args| {
        lend(cx, args, open_string, Some(Current::Input))
    }),
    Primitive::control("call-with-output-string", Arity::exactly(1), |cx, args| {
        gather(cx, args[0], None)
    }),
    Primitive::control("with-output-to-string", Arity::exactly(1), |cx, args| {
        gather(cx, args[0], Some(Current::Output))
    }),
];

fn input(rt: &Runtime, value: Value) -> Option<&Input> {
    rt.heap.as_foreign(value)
}

fn output(rt: &Runtime, value: Value) -> Option<&Output> {
    rt.heap.as_foreign(value)
}

/// Whether a port is binary, or `None` for what is not a port.
fn is_binary(rt: &Runtime, value: Value) -> Option<bool> {
    input(rt, value).map(Input::is_binary).or(output(rt, value).map(Output::is_binary))
}

fn expect_port(rt: &Runtime, value: Value) -> Result<Value> {
    is_binary(rt, value).map(|_| value).ok_or_else(|| rt.type_error("a port", value))
}

fn closed() -> Error {
    Error::new(ErrorKind::Io, "the port has been closed")
}

fn close(rt: &mut Runtime, port: Value) -> Result<Value> {
    if let Some(Input { is_open, .. }) = rt.heap.as_foreign_mut(port) {
        *is_open = false;
    }
    if let Some(Output { is_open, sink }) = rt.heap.as_foreign_mut(port) {
        *is_open = false;
        if let Sink::TextFile { file, .. } | Sink::BinaryFile(file) = sink {
            rt.system.close_file(file)?;
        }
    }
    Ok(Value::UNSPECIFIED)
}

fn open_string(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    Ok(open_input_string(rt, rt.expect_text(args[0])?))
}

fn open_input_file(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let text = rt.read_text_file(&expect_path(rt, args[0])?)?;
    // A file reads the same whichever system saved it.
    let text = text.strip_prefix('\u{feff}').unwrap_or(&text).replace("\r\n", "\n");
    Ok(open_input_string(rt, text))
}

fn open_output_file(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let file = rt.system.create_file(&expect_path(rt, args[0])?)?;
    Ok(Output::open(rt, Sink::TextFile { file, at_line_start: true }))
}

/// Opens the first argument, calls the second with the port, and closes it on return.
fn lend(
    cx: &mut Control<'_>,
    args: &[Value],
    open: fn(&mut Runtime, &[Value]) -> Result<Value>,
    current: Option<Current>,
) -> Result<Next> {
    // Opening a file for output empties it, so the other argument must be right first.
    let procedure = cx.rt.designated_function(args[1])?;
    if !procedure.is_procedure() {
        return Err(cx.rt.type_error("a procedure", procedure));
    }
    let port = open(cx.rt, args)?;
    cx.then(close_and_return, [port]);
    call_with(cx, procedure, port, current)
}

fn close_and_return(cx: &mut Control<'_>, result: Value, [port, ..]: State) -> Result<Next> {
    close(cx.rt, port).map(|_| Next::Return(result))
}

/// Calls `procedure` with a string port, and gives what it wrote there.
fn gather(cx: &mut Control<'_>, procedure: Value, current: Option<Current>) -> Result<Next> {
    let port = open_output_string(cx.rt);
    cx.then(|cx, _, [port, ..]| output_string(cx.rt, port).map(Next::Return), [port]);
    call_with(cx, procedure, port, current)
}

/// Makes `port` a current port for the call, or else passes it as the argument.
fn call_with(
    cx: &mut Control<'_>,
    procedure: Value,
    port: Value,
    current: Option<Current>,
) -> Result<Next> {
    match current.map(|current| current.parameter(cx.rt)) {
        Some(parameter) => with_swapped(cx, parameter, port, procedure),
        None => cx.call(procedure, &[port]),
    }
}
