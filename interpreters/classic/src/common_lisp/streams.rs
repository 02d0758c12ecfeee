//! Reading and writing. A stream is the library's port, and `t` or `nil` is the current one.

use lisplab_library::subset::compute;
use lisplab_library::{at_line_start, string_of, write_text};
use lisplab_machine::Syntax;
use lisplab_macros::{Keyword, Lowering, Use};
use lisplab_runtime::{Arity, Error, ErrorKind, Primitive, Result, Runtime, Value};

use crate::names::UNARY;
use crate::shared::printing::{port, print};
use crate::template::{all, fill};
use crate::textbook::keys::{keys, optional, or, supplied};

const WITH_STREAM: Arity = Arity::between(1, 2);
const READING: Arity = Arity::between(0, 4);

pub(super) static PROCEDURES: &[Primitive] = &[
    Primitive::plain("write", Arity::at_least(1), |rt, args| {
        let [stream, escape, _] = supplied(rt, &args[1..], [":stream", ":escape", ":pretty"])?;
        let text = if escape == Value::NIL { rt.display(args[0])? } else { rt.write(args[0])? };
        print(rt, &[args[0], or(stream, Value::NIL)], &text)
    }),
    Primitive::plain("pprint", WITH_STREAM, |rt, args| {
        print(rt, args, &format!("\n{}", rt.write(args[0])?)).map(|_| Value::NIL)
    }),
    Primitive::plain("write-string", WITH_STREAM, |rt, args| {
        print(rt, args, &rt.expect_text(args[0])?)
    }),
    Primitive::plain("write-line", WITH_STREAM, |rt, args| {
        print(rt, args, &(rt.expect_text(args[0])? + "\n"))
    }),
    Primitive::plain("write-char", WITH_STREAM, |rt, args| {
        print(rt, args, &rt.expect_character(args[0])?.to_string())
    }),
    Primitive::plain("fresh-line", Arity::between(0, 1), |rt, args| {
        let port = port(rt, args.first());
        let is_needed = !at_line_start(rt, port)?;
        write_text(rt, port, if is_needed { "\n" } else { "" }).map(|()| rt.boolean(is_needed))
    }),
    Primitive::plain("force-output", Arity::between(0, 1), flush),
    Primitive::plain("finish-output", Arity::between(0, 1), flush),
    Primitive::plain("princ-to-string", UNARY, |rt, args| string_of(rt, &rt.display(args[0])?)),
    Primitive::plain("prin1-to-string", UNARY, written),
    Primitive::plain("write-to-string", Arity::at_least(1), |rt, args| {
        let [escape, _] = supplied(rt, &args[1..], [":escape", ":pretty"])?;
        if escape == Value::NIL { string_of(rt, &rt.display(args[0])?) } else { written(rt, args) }
    }),
    Primitive::plain("read", READING, |rt, args| read("read", rt, args)),
    Primitive::plain("read-line", READING, |rt, args| read("read-line", rt, args)),
    Primitive::plain("read-char", READING, |rt, args| read("read-char", rt, args)),
    Primitive::plain("read-from-string", Arity::between(1, 3), |rt, args| {
        let stream = compute("open-input-string", rt, &args[..1])?;
        read("read", rt, &[&[stream], &args[1..]].concat())
    }),
    OPEN,
];

pub(super) static KEYWORDS: &[Keyword] = &[
    Keyword::rewriter(
        "with-output-to-string",
        "(with-output-to-string (name) body …)",
        |cx, form| {
            let (name, _, body) = parts(form)?;
            let template = if cx.is_spelt(name, "*standard-output*") {
                "(with-output-to-string (lambda () @1))"
            } else {
                "(bind (($0 (open-output-string))) @1 (get-output-string $0))"
            };
            Ok(fill(cx, form.span, template, &[name, &body]))
        },
    ),
    Keyword::rewriter(
        "with-input-from-string",
        "(with-input-from-string (name string) body …)",
        |cx, form| {
            let (name, string, body) = parts(form)?;
            Ok(fill(
                cx,
                form.span,
                "(bind (($0 (open-input-string @1))) @2)",
                &[name, &string, &body],
            ))
        },
    ),
    Keyword::rewriter(
        "with-open-file",
        "(with-open-file (name file :direction …) body …)",
        with_open_file,
    ),
    Keyword::rewriter(
        "with-standard-io-syntax",
        "(with-standard-io-syntax body …)",
        |cx, form| Ok(fill(cx, form.span, "(progn @0)", &[&all(form.operands())])),
    ),
];

const OPEN: Primitive = Primitive::plain("open", Arity::at_least(1), open);
static OPENER: Primitive = OPEN;

fn written(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    string_of(rt, &rt.write(args[0])?)
}

fn flush(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    compute("flush-output-port", rt, port(rt, args.first()).as_slice()).map(|_| Value::NIL)
}

/// `(read stream fails-at-end value-at-end)`, by way of the library's procedure `name`.
fn read(name: &str, rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    match compute(name, rt, port(rt, args.first()).as_slice())? {
        Value::EOF if args.get(1) == Some(&Value::NIL) => Ok(optional(args, 2)),
        Value::EOF => Err(Error::new(ErrorKind::Io, "the input has ended")),
        datum => Ok(datum),
    }
}

fn open(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let [direction, if_exists, if_missing] =
        keys(rt, &args[1..], [":direction", ":if-exists", ":if-does-not-exist"])?;
    let exists = compute("file-exists?", rt, &args[..1])?;
    if direction != rt.symbol(":output") {
        let is_optional =
            args.contains(&rt.symbol(":if-does-not-exist")) && if_missing == Value::NIL;
        return if is_optional && !rt.is_true(exists) {
            Ok(Value::NIL)
        } else {
            compute("open-input-file", rt, &args[..1])
        };
    } else if rt.is_true(exists) && if_exists != rt.symbol(":supersede") {
        return Err(Error::new(
            ErrorKind::Io,
            format!("the file {} exists already", rt.show(args[0])),
        )
        .with_help("to replace it, add :if-exists :supersede"));
    }
    compute("open-output-file", rt, &args[..1])
}

/// The parts of `(with-… (name argument …) body …)`.
fn parts(form: &Use) -> Result<(&Syntax, Syntax, Syntax)> {
    let ([header], body) = form.at_least()?;
    let Some([name, arguments @ ..]) = header.as_list() else { return Err(form.malformed()) };
    form.identifier(name)?;
    Ok((name, all(arguments), all(body)))
}

fn with_open_file(cx: &mut Lowering, form: &Use) -> Result<Syntax> {
    let ((name, arguments, body), open) = (parts(form)?, cx.operator(&OPENER, form.span));
    let template = "(bind (($0 ($1 @2))) (unwind-protect (progn @3) (when $0 (close-port $0))))";
    Ok(fill(cx, form.span, template, &[name, &open, &arguments, &body]))
}
