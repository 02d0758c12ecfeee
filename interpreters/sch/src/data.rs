//! Lists, characters, strings and vectors.

use lisplab_library::subset::compute;
use lisplab_runtime::{Arity, Primitive, Result, Runtime, Value};

pub(crate) const FROM_THE_LIBRARY: &str = "\
    null? boolean? symbol? pair? vector? procedure? string? char? not eq? eqv? equal? \
    cons car cdr list list? append reverse map memq memv member assq assv assoc \
    caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr \
    caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr \
    cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr \
    make-string string string-length string-ref string-set! substring string-append string-copy \
    string-fill! string->list list->string string->symbol symbol->string \
    string=? string<? string>? string<=? string>=? \
    string-ci=? string-ci<? string-ci>? string-ci<=? string-ci>=? \
    make-vector vector vector-length vector-ref vector-set! vector-fill! vector->list list->vector";

const UNARY: Arity = Arity::exactly(1);

/// The library's procedure of the same name, taking a character code too.
macro_rules! on_character {
    ($name:literal) => {
        Primitive::plain($name, UNARY, |rt, args| compute($name, rt, &[character(rt, args[0])?]))
    };
}

pub(crate) static OWN: &[Primitive] = &[
    Primitive::plain("set-car!", Arity::exactly(2), |rt, args| {
        rt.expect_pair(args[0])?;
        rt.heap.set_car(args[0], args[1]);
        Ok(args[0])
    }),
    Primitive::plain("set-cdr!", Arity::exactly(2), |rt, args| {
        rt.expect_pair(args[0])?;
        rt.heap.set_cdr(args[0], args[1]);
        Ok(args[0])
    }),
    Primitive::plain("length", UNARY, |rt, args| {
        Ok(Value::count(rt.list_length(args[0]).unwrap_or(0)))
    }),
    Primitive::plain("reverse!", UNARY, reverse_in_place),
    Primitive::plain("char", UNARY, |rt, args| {
        let code = rt.as_number(args[0]).map(|n| n.to_float()).filter(|n| n.fract() == 0.0);
        let code = code.ok_or_else(|| rt.type_error("an integer", args[0]))?;
        Ok(Value::character(char::from(code.rem_euclid(256.0) as u8)))
    }),
    on_character!("char-upcase"),
    on_character!("char-downcase"),
    on_character!("char-alphabetic?"),
    on_character!("char-upper-case?"),
    on_character!("char-lower-case?"),
];

/// A character, or the one whose code `value` is.
fn character(rt: &Runtime, value: Value) -> Result<Value> {
    let by_code = || char::from_u32(value.as_fixnum()?.try_into().ok()?);
    let character = value.as_character().or_else(by_code).map(Value::character);
    character.ok_or_else(|| rt.integer_error("a character or its code", value))
}

fn reverse_in_place(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    rt.expect_length(args[0])?;
    let (mut reversed, mut rest) = (Value::NIL, args[0]);
    while let Some((_, next)) = rt.heap.as_pair(rest) {
        rt.heap.set_cdr(rest, reversed);
        (reversed, rest) = (rest, next);
    }
    Ok(reversed)
}
