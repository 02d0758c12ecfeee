//! The names of types, and the predicates for them.

use std::cmp::Ordering;

use lisplab_library::Table;
use lisplab_runtime::{Kind, Number, Primitive, Result, Runtime, Value};

use super::sequences::{Sort, character, elements};
use crate::common_lisp::arrays::Array;
use crate::common_lisp::conditions::{is_condition_of, type_of_condition};
use crate::emacs;
use crate::names::{BINARY, UNARY};
use crate::shared::lists::is_list;
use crate::shared::symbols::{is_keyword, is_symbol};

/// How deep `and`, `or` and `not` may nest in a type.
const MAX_DEPTH: usize = 50;

/// The procedure `$name`, which tests for the type `$type`.
macro_rules! predicate {
    ($name:literal, $type:literal) => {
        Primitive::plain($name, UNARY, |rt, args| Ok(rt.boolean(is_a(rt, args[0], $type))))
    };
}

pub(super) static COMMON: &[Primitive] = &[
    predicate!("floatp", "float"),
    predicate!("rationalp", "rational"),
    predicate!("realp", "real"),
    predicate!("keywordp", "keyword"),
    predicate!("characterp", "character"),
    predicate!("vectorp", "vector"),
    predicate!("arrayp", "array"),
    predicate!("sequencep", "sequence"),
    predicate!("booleanp", "boolean"),
    Primitive::plain("type-of", UNARY, |rt, args| {
        let names: &[&str] = if emacs::is_running(rt) {
            &["integer", "float", "symbol", "cons", "string", "vector", "hash-table", "function"]
        } else {
            &[
                "null",
                "boolean",
                "keyword",
                "symbol",
                "cons",
                "fixnum",
                "bignum",
                "ratio",
                "single-float",
                "character",
                "string",
                "vector",
                "array",
                "hash-table",
                "function",
            ]
        };
        let name = names.iter().find(|name| is_a(rt, args[0], name)).copied();
        let name = name.or_else(|| type_of_condition(rt, args[0])).unwrap_or("t");
        Ok(structure_name(rt, args[0]).unwrap_or_else(|| rt.symbol(name)))
    }),
];

pub(super) static BORROWED: &[Primitive] = &[TYPEP, Primitive::plain("coerce", BINARY, coerce)];

pub(crate) const TYPEP: Primitive = Primitive::plain("typep", BINARY, |rt, args| {
    fits(rt, args[0], args[1], 0).map(|it| rt.boolean(it))
});

fn structure_name(rt: &Runtime, value: Value) -> Option<Value> {
    value.is(Kind::Record).then(|| rt.heap.field(rt.heap.field(value, 0), 0))
}

fn is_a(rt: &Runtime, value: Value, name: &str) -> bool {
    let number = rt.as_number(value);
    match name {
        "t" | "*" => true,
        "null" => value == Value::NIL,
        "boolean" => value == Value::NIL || value == rt.boolean(true),
        "atom" => !value.is_pair(),
        "cons" => value.is_pair(),
        "list" => is_list(value),
        "symbol" => is_symbol(rt, value),
        "keyword" => is_keyword(rt, value),
        "number" | "real" => number.is_some(),
        "rational" => number.is_some_and(Number::is_exact),
        "integer" => matches!(number, Some(Number::Fixnum(_) | Number::Big(_))),
        "fixnum" => value.as_fixnum().is_some(),
        "bignum" => value.is(Kind::BigInteger),
        "ratio" => value.is(Kind::Ratio),
        "float" | "single-float" | "double-float" => rt.heap.as_float(value).is_some(),
        "character" => character(rt, value).is_ok(),
        "string" | "simple-string" => value.is(Kind::String),
        "simple-vector" => value.is(Kind::Vector),
        "vector" if value.is(Kind::String) => !emacs::is_running(rt),
        "vector" => Array::as_vector(rt, value).is_some(),
        "array" => value.is(Kind::String) || Array::contents(rt, value).is_some(),
        "sequence" => ["list", "string", "vector"].iter().any(|name| is_a(rt, value, name)),
        "function" => value.is_procedure(),
        "hash-table" => Table::of(rt, value).is_some(),
        _ => {
            let own = structure_name(rt, value).and_then(Value::as_symbol);
            own.is_some_and(|own| rt.symbols.text(own) == name) || is_condition_of(rt, value, name)
        }
    }
}

/// Whether `value` is of the type that `specifier` describes, such as `(or null (integer 0 9))`.
fn fits(rt: &mut Runtime, value: Value, specifier: Value, depth: usize) -> Result<bool> {
    rt.meter.breathe()?;
    let (head, operands) = rt.heap.as_pair(specifier).unwrap_or((specifier, Value::NIL));
    let operands = rt.expect_list(operands)?;
    let name = head.as_symbol().map(|symbol| rt.symbols.text(symbol));
    let fitting = |rt: &mut Runtime| {
        operands
            .iter()
            .try_fold(0, |count, &each| Ok(count + usize::from(fits(rt, value, each, depth + 1)?)))
    };
    match name.filter(|_| depth < MAX_DEPTH) {
        None if specifier == Value::NIL => Ok(false),
        None => Err(rt.type_error("a type", specifier)),
        Some("or") => fitting(rt).map(|count| count > 0),
        Some("and") => fitting(rt).map(|count| count == operands.len()),
        Some("not") => fitting(rt).map(|count| count == 0),
        Some("member" | "eql") => Ok(operands.iter().any(|&each| rt.eqv(each, value))),
        Some(name @ ("integer" | "rational" | "float" | "real")) => {
            let is_outside =
                |(&bound, side)| rt.compare_numbers(value, bound).is_ok_and(|it| it == Some(side));
            Ok(is_a(rt, value, name)
                && !operands.iter().zip([Ordering::Less, Ordering::Greater]).any(is_outside))
        }
        Some(name) if operands.is_empty() => Ok(is_a(rt, value, name)),
        Some(_) => Err(rt.type_error("a type of the textbook subset", specifier)),
    }
}

fn coerce(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    if fits(rt, args[0], args[1], 0)? {
        return Ok(args[0]);
    }
    match args[1].as_symbol().map(|symbol| rt.symbols.text(symbol)) {
        Some("float" | "single-float" | "double-float") => {
            rt.expect_float(args[0]).map(|x| rt.heap.float(x))
        }
        Some("function") => rt.designated_function(args[0]),
        Some("character") => match elements(rt, args[0])?[..] {
            [only] => Ok(only),
            _ => Err(rt.type_error("a string of one character", args[0])),
        },
        _ => {
            let (sort, items) = (Sort::named(rt, args[1])?, elements(rt, args[0])?);
            sort.build(rt, &items)
        }
    }
}
