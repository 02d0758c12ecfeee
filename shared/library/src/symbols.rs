//! Symbols.

use std::cmp::Ordering;

use lisplab_runtime::{Arity, Kind, Primitive, Result, Runtime, Truth, Value};

use crate::ordering::in_order;
use crate::strings::new_string;

/// About what a symbol costs besides its text.
const SYMBOL_BYTES: usize = 96;

pub(crate) static SYMBOLS: &[Primitive] = &[
    Primitive::plain("symbol?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(args[0].is(Kind::Symbol)))
    }),
    Primitive::plain("symbol=?", Arity::at_least(2), |rt, args| {
        in_order(rt, args, Runtime::expect_symbol, Ordering::is_eq)
    }),
    Primitive::plain("symbol<?", Arity::at_least(2), |rt, args| {
        in_order(rt, args, name, Ordering::is_lt)
    }),
    Primitive::plain("symbol->string", Arity::exactly(1), |rt, args| {
        let characters = name(rt, args[0])?.chars().collect();
        new_string(rt, characters)
    }),
    Primitive::plain("string->symbol", Arity::exactly(1), |rt, args| {
        intern(rt, &rt.expect_text(args[0])?)
    }),
    Primitive::plain("symbol-append", Arity::at_least(0), symbol_append),
    Primitive::plain("gensym", Arity::between(0, 1), gensym),
    Primitive::plain("generate-uninterned-symbol", Arity::between(0, 1), gensym),
];

fn name(rt: &Runtime, symbol: Value) -> Result<&str> {
    if symbol == Value::NIL && rt.conventions.truth == Truth::Nil {
        return Ok("nil");
    }
    Ok(rt.symbols.text(rt.expect_symbol(symbol)?))
}

/// Symbols are never collected, but making many must bring on the check of the memory limit.
fn pay_for(rt: &mut Runtime, text: &str) -> Result<()> {
    rt.reserve(text.len())?;
    rt.heap.charge(text.len() + SYMBOL_BYTES);
    Ok(())
}

fn intern(rt: &mut Runtime, text: &str) -> Result<Value> {
    if text == "nil" && rt.conventions.truth == Truth::Nil {
        return Ok(Value::NIL);
    }
    if let Some(known) = rt.symbols.find(text) {
        return Ok(known.into());
    }
    pay_for(rt, text)?;
    Ok(rt.symbol(text))
}

fn symbol_append(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let names: Vec<&str> = args.iter().map(|&symbol| name(rt, symbol)).collect::<Result<_>>()?;
    rt.reserve(names.iter().map(|name| name.len()).sum())?;
    intern(rt, &names.concat())
}

fn gensym(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let prefix = match args.first() {
        None => "g".to_owned(),
        Some(&prefix) if prefix.is(Kind::Symbol) || prefix.is(Kind::String) => {
            rt.display(prefix)?
        }
        Some(&other) => return Err(rt.type_error("a string or a symbol as prefix", other)),
    };
    pay_for(rt, &prefix)?;
    Ok(rt.symbols.gensym(&prefix).into())
}
