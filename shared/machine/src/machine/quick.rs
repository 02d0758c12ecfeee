//! The commonest cases of the commonest built-ins, for shortcuts that would rather not call them.

use lisplab_runtime::{Kind, Primitive, Runtime, Value};

/// A built-in whose everyday case takes a few instructions. `None` leaves a case to the library.
#[derive(Clone, Copy)]
pub(super) enum Quick {
    Car,
    Cdr,
    IsNull,
    Not,
    Increment,
    Decrement,
    Add,
    Subtract,
    Multiply,
    Remainder,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Same,
    Cons,
    Element,
    Other,
}

impl Quick {
    pub(super) fn of(primitive: &'static Primitive) -> Quick {
        match lisplab_library::standard_name(primitive) {
            Some("car") => Quick::Car,
            Some("cdr") => Quick::Cdr,
            Some("null?") => Quick::IsNull,
            Some("not") => Quick::Not,
            Some("1+") => Quick::Increment,
            Some("1-") => Quick::Decrement,
            Some("+") => Quick::Add,
            Some("-") => Quick::Subtract,
            Some("*") => Quick::Multiply,
            Some("remainder") => Quick::Remainder,
            Some("<=") => Quick::AtMost,
            Some(">=") => Quick::AtLeast,
            Some("vector-ref") => Quick::Element,
            Some("<") => Quick::Less,
            Some(">") => Quick::Greater,
            Some("=") => Quick::Equal,
            Some("eq?") => Quick::Same,
            Some("cons") => Quick::Cons,
            _ => Quick::Other,
        }
    }

    #[inline(always)]
    pub(super) fn unary(self, rt: &Runtime, a: Value) -> Option<Value> {
        match self {
            Quick::Car => a.is_pair().then(|| rt.heap.car(a)),
            Quick::Cdr => a.is_pair().then(|| rt.heap.cdr(a)),
            Quick::IsNull => Some(rt.boolean(a == Value::NIL)),
            Quick::Not => Some(rt.boolean(!rt.is_true(a))),
            Quick::Increment => Value::fixnum(a.as_fixnum()? + 1),
            Quick::Decrement => Value::fixnum(a.as_fixnum()? - 1),
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) fn binary(self, rt: &mut Runtime, a: Value, b: Value) -> Option<Value> {
        let doubled = a.doubled_fixnums(b);
        match self {
            Quick::Add => doubled.and_then(|(a, b)| a.checked_add(b)).map(Value::from_doubled),
            Quick::Subtract => doubled.and_then(|(a, b)| a.checked_sub(b)).map(Value::from_doubled),
            Quick::Multiply => {
                doubled.and_then(|(a, b)| a.checked_mul(b >> 1)).map(Value::from_doubled)
            }
            Quick::Remainder => {
                doubled.and_then(|(a, b)| a.checked_rem(b)).map(Value::from_doubled)
            }
            Quick::AtMost => doubled.map(|(a, b)| rt.boolean(a <= b)),
            Quick::AtLeast => doubled.map(|(a, b)| rt.boolean(a >= b)),
            Quick::Element if a.is(Kind::Vector) => {
                rt.heap.fields(a).get(b.as_fixnum()? as usize).copied()
            }
            Quick::Less => doubled.map(|(a, b)| rt.boolean(a < b)),
            Quick::Greater => doubled.map(|(a, b)| rt.boolean(a > b)),
            Quick::Equal => doubled.map(|(a, b)| rt.boolean(a == b)),
            Quick::Same => Some(rt.boolean(a == b)),
            Quick::Cons => Some(rt.heap.cons(a, b)),
            _ => None,
        }
    }
}
