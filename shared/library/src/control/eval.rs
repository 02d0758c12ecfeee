//! `eval`, `load` and `exit`.

use std::path::Path;

use lisplab_reader::Reader;
use lisplab_runtime::{
    Arity, Control, Error, ErrorKind, Next, Primitive, Result, Runtime, State, Trace, Tracer, Value,
};

use super::extent;

pub(super) static PRIMITIVES: &[Primitive] = &[
    Primitive::control("eval", Arity::between(1, 2), |_, args| {
        Ok(Next::Evaluate { form: args[0], environment: environment(args) })
    }),
    Primitive::control("load", Arity::between(1, 2), load),
    Primitive::plain("exit", Arity::between(0, 1), |rt, args| Err(exit(rt, args))),
    Primitive::control("emergency-exit", Arity::between(0, 1), |cx, args| {
        extent::abandon(cx.rt, Value::NIL);
        Err(exit(cx.rt, args))
    }),
];

fn environment(args: &[Value]) -> Value {
    args.get(1).copied().unwrap_or(Value::MISSING)
}

/// The forms of the file that `load` has just read, until the language has seen them.
#[derive(Default)]
struct Loaded(Option<Value>);

impl Trace for Loaded {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit_all(self.0.as_slice());
    }
}

/// The list of the forms of a file that `load` is about to evaluate. It is given once.
pub fn take_loaded_file(rt: &mut Runtime) -> Option<Value> {
    rt.extension::<Loaded>().0.take()
}

fn load(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    let rt = &mut *cx.rt;
    let path = rt.heap.as_string(args[0]).ok_or_else(|| rt.type_error("a file name", args[0]))?;
    let source = rt.read_source_file(Path::new(&String::from_iter(path)), rt.top_level_form)?;
    let id = rt.add_source(source.clone());
    let mut forms = Vec::new();
    for datum in Reader::new(source.text(), id, rt.conventions.reading) {
        forms.push(rt.import_code(&datum?)?);
    }
    let forms = rt.heap.list(&forms);
    rt.extension::<Loaded>().0 = Some(forms);
    load_rest(cx, Value::UNSPECIFIED, [forms, environment(args), Value::NIL, Value::NIL])
}

fn load_rest(cx: &mut Control<'_>, _: Value, [forms, environment, ..]: State) -> Result<Next> {
    let Some((form, rest)) = cx.rt.heap.as_pair(forms) else {
        return Ok(Next::Return(Value::UNSPECIFIED));
    };
    cx.then(load_rest, [rest, environment]);
    Ok(Next::Evaluate { form, environment })
}

fn exit(rt: &Runtime, args: &[Value]) -> Error {
    let status = match args.first() {
        None => 0,
        Some(status) => {
            status.as_fixnum().map_or(i32::from(!rt.is_true(*status)), |n| (n & 0xff) as i32)
        }
    };
    Error::new(ErrorKind::Exit(status), "the program has ended")
}
