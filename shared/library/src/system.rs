//! Files as a whole, the command line, the environment and the clock.

use std::path::PathBuf;
use std::sync::LazyLock;
use std::time::{Duration, Instant, SystemTime};

use lisplab_runtime::{Arity, Primitive, Result, Runtime, Value};

/// What `features` lists, and so what `cond-expand` can ask for.
pub const FEATURES: &[&str] =
    &["r7rs", "exact-closed", "ratios", "ieee-float", "full-unicode", "lisplab"];

pub(crate) static SYSTEM: &[Primitive] = &[
    Primitive::plain("file-exists?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(rt.system.readable(&expect_path(rt, args[0])?)?.exists()))
    }),
    Primitive::plain("delete-file", Arity::exactly(1), |rt, args| {
        rt.system.delete_file(&expect_path(rt, args[0])?).map(|()| Value::UNSPECIFIED)
    }),
    Primitive::plain("command-line", Arity::exactly(0), |rt, _| {
        let words: Vec<_> = rt.system.arguments.iter().map(|word| rt.heap.string(word)).collect();
        Ok(rt.heap.list(&words))
    }),
    Primitive::plain("get-environment-variable", Arity::exactly(1), environment_variable),
    Primitive::plain("get-environment-variables", Arity::exactly(0), environment_variables),
    Primitive::plain("features", Arity::exactly(0), |rt, _| {
        let features: Vec<_> = FEATURES.iter().map(|feature| rt.symbol(feature)).collect();
        Ok(rt.heap.list(&features))
    }),
    Primitive::plain("current-second", Arity::exactly(0), |rt, _| {
        Ok(rt.heap.float(SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs_f64()))
    }),
    Primitive::plain("current-jiffy", Arity::exactly(0), |rt, _| {
        Ok(rt.integer(stopwatch().as_micros() as i64))
    }),
    Primitive::plain("jiffies-per-second", Arity::exactly(0), |_, _| Ok(Value::small(1_000_000))),
    Primitive::plain("runtime", Arity::exactly(0), |rt, _| {
        Ok(rt.heap.float(stopwatch().as_secs_f64()))
    }),
    Primitive::plain("real-time", Arity::exactly(0), |rt, _| {
        Ok(rt.heap.float(stopwatch().as_secs_f64() * 1000.0))
    }),
];

pub(crate) fn expect_path(rt: &Runtime, name: Value) -> Result<PathBuf> {
    let name = rt.expect_text(name).map_err(|_| rt.type_error("a file name in a string", name))?;
    Ok(name.into())
}

/// The time since a program first asked for it.
fn stopwatch() -> Duration {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed()
}

fn environment_variable(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let wanted = rt.expect_text(args[0])?;
    let found = rt.system.environment_variables().into_iter().find(|(name, _)| *name == wanted);
    Ok(found.map_or(rt.boolean(false), |(_, value)| rt.heap.string(&value)))
}

fn environment_variables(rt: &mut Runtime, _: &[Value]) -> Result<Value> {
    let heap = &mut rt.heap;
    Ok(rt.system.environment_variables().iter().rfold(Value::NIL, |others, (name, value)| {
        let (name, value) = (heap.string(name), heap.string(value));
        let entry = heap.cons(name, value);
        heap.cons(entry, others)
    }))
}
