//! Values whose contents are Rust data and not words in the arena.

use std::any::Any;

use dashu_base::BitTest;
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::Trace;
use crate::{Kind, Value};

/// The contents of a value that lives outside the arena.
pub enum Object {
    /// Characters, so that indexing takes constant time.
    String(Vec<char>),
    /// Bytes.
    Bytevector(Vec<u8>),
    /// A float that [`crate::Value::unboxed_float`] refuses.
    Float(f64),
    /// An integer that [`crate::Value::fixnum`] refuses.
    BigInteger(IBig),
    /// A fraction that is not whole.
    Ratio(RBig),
    /// A type that another crate defines.
    Foreign(Box<dyn Foreign>),
}

/// A type of value that another crate adds to the heap.
pub trait Foreign: Any + Trace {
    /// The name that it prints with, as in `#<hash-table>`.
    fn type_name(&self) -> &'static str;

    /// A value to print after the name, as in `#<error "no such key">`.
    fn detail(&self) -> Option<Value> {
        None
    }

    /// About how many bytes it owns, for the memory limit.
    fn size(&self) -> usize {
        size_of_val(self)
    }
}

impl Object {
    pub(super) fn kind(&self) -> Kind {
        match self {
            Object::String(_) => Kind::String,
            Object::Bytevector(_) => Kind::Bytevector,
            Object::Float(_) => Kind::BoxedFloat,
            Object::BigInteger(_) => Kind::BigInteger,
            Object::Ratio(_) => Kind::Ratio,
            Object::Foreign(_) => Kind::Foreign,
        }
    }

    pub(super) fn size(&self) -> usize {
        size_of::<Object>()
            + match self {
                Object::String(characters) => characters.capacity() * 4,
                Object::Bytevector(bytes) => bytes.capacity(),
                Object::Float(_) => 0,
                Object::BigInteger(n) => n.bit_len() / 8,
                Object::Ratio(r) => (r.numerator().bit_len() + r.denominator().bit_len()) / 8,
                Object::Foreign(foreign) => foreign.size(),
            }
    }
}
