//! A Lisp value in one machine word.
//!
//! ```text
//! iiiiiiii … iiiiiiii iiiiiii0   a 63-bit integer
//! ffffffff … ffffffff ffffff01   a float, rotated
//! [ 32-bit payload ] 0…u kkkkkk11   anything else: a `Kind` and an index, code or constant
//! ```
//!
//! The kind is in the word, so no type test reads memory.

use std::fmt;

use crate::Symbol;

/// A Lisp value. `==` is `eq?`: it compares the words.
///
/// A value that refers to the heap is only as alive as the collector believes: see [`crate::Heap`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Value(u64);

/// What a value is, when it is neither a small integer nor an unboxed float.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(u8)]
pub enum Kind {
    /// The empty list, a boolean or a marker.
    Constant,
    /// A Unicode scalar value.
    Character,
    /// An index into [`crate::Symbols`].
    Symbol,
    /// A built-in procedure.
    Primitive,

    /// Two words in the arena.
    Pair,

    /// A block of elements.
    Vector,
    /// A block that starts with the index of a [`crate::Signature`]. The rest is its engine's.
    Closure,
    /// A block of closures, chosen between by argument count.
    CaseLambda,
    /// A block made by `call/cc`.
    Continuation,
    /// A block: `[value, converter]`.
    Parameter,
    /// A block: a constructor, predicate, accessor or modifier. It starts with its name.
    RecordProcedure,
    /// A block: `[type, field…]`.
    Record,
    /// A block: `[name, field name…]`.
    RecordType,
    /// A block of zero, two or more results.
    Values,
    /// A block made by `delay`.
    Promise,
    /// A block that starts with the value of a variable whose location is shared.
    Cell,
    /// A block that no program sees, such as a part of an environment.
    Internal,

    /// An [`crate::Object::String`].
    String,
    /// An [`crate::Object::Bytevector`].
    Bytevector,
    /// An [`crate::Object::Float`]: one too large or too small to be unboxed.
    BoxedFloat,
    /// An [`crate::Object::BigInteger`].
    BigInteger,
    /// An [`crate::Object::Ratio`].
    Ratio,
    /// An [`crate::Object::Foreign`]: a port, a hash table, an error.
    Foreign,
}

impl Kind {
    const ALL: [Kind; Kind::Foreign as usize + 1] = {
        use Kind::*;
        [
            Constant,
            Character,
            Symbol,
            Primitive,
            Pair,
            Vector,
            Closure,
            CaseLambda,
            Continuation,
            Parameter,
            RecordProcedure,
            Record,
            RecordType,
            Values,
            Promise,
            Cell,
            Internal,
            String,
            Bytevector,
            BoxedFloat,
            BigInteger,
            Ratio,
            Foreign,
        ]
    };

    #[inline(always)]
    const fn tag(self) -> u8 {
        (self as u8) << 2 | 0b11
    }
}

/// Where the collector finds what a value refers to.
pub(crate) enum Home {
    Nowhere,
    Pair,
    Block,
    Object,
}

/// Adding this leaves `01` in bits 61 and 60 of exactly the floats that programs mostly use:
/// zero, magnitudes from about 1e-38 to 1e38, the infinities and NaN. A rotation then brings
/// those two bits down to be the tag, and nothing is lost.
const FLOAT_BIAS: u64 = (1 << 59) + (1 << 60);

/// The bit `u`: set in what a variable may hold but no program may see, so a look-up tests it alone.
const UNSEEN: u64 = 1 << 8;

impl Value {
    /// The empty list.
    pub const NIL: Value = Value::tagged(Kind::Constant, 0);
    /// Scheme's `#f`. What a dialect takes for false is [`crate::Runtime::boolean`].
    pub const FALSE: Value = Value::tagged(Kind::Constant, 1);
    /// Scheme's `#t`.
    pub const TRUE: Value = Value::tagged(Kind::Constant, 2);
    /// The result of a form that has no useful one.
    pub const UNSPECIFIED: Value = Value::tagged(Kind::Constant, 3);
    /// The end-of-file object.
    pub const EOF: Value = Value::tagged(Kind::Constant, 4);
    /// What an optional parameter holds when the caller left it out.
    pub const MISSING: Value = Value::tagged(Kind::Constant, 5);
    /// What a `letrec` variable holds before its initialiser has run. No program sees it.
    pub const UNASSIGNED: Value = Value(Value::tagged(Kind::Constant, 6).0 | UNSEEN);
    /// What a cell holds when its name has no binding. No program sees it.
    pub const UNBOUND: Value = Value(Value::tagged(Kind::Constant, 7).0 | UNSEEN);
    /// The integer 0.
    pub const ZERO: Value = Value::small(0);

    #[inline(always)]
    pub(crate) const fn tagged(kind: Kind, payload: u32) -> Value {
        let unseen = if matches!(kind, Kind::Cell) { UNSEEN } else { 0 };
        Value((payload as u64) << 32 | unseen | kind.tag() as u64)
    }

    #[inline(always)]
    pub(crate) const fn payload(self) -> usize {
        (self.0 >> 32) as usize
    }

    /// An integer that is sure to fit.
    #[inline(always)]
    pub const fn small(n: i32) -> Value {
        Value(((n as i64) << 1) as u64)
    }

    /// A length or a position.
    #[inline(always)]
    pub const fn count(n: usize) -> Value {
        Value((n as u64) << 1)
    }

    /// The inverse of [`Value::count`], for a value known to have been made by it.
    #[inline(always)]
    pub const fn to_count(self) -> usize {
        (self.0 >> 1) as usize
    }

    /// Two numbers in what the collector takes for an integer. So `low` must be even.
    #[inline(always)]
    pub const fn from_halves(high: u32, low: u32) -> Value {
        debug_assert!(low & 1 == 0);
        Value((high as u64) << 32 | low as u64)
    }

    /// The inverse of [`Value::from_halves`].
    #[inline(always)]
    pub const fn halves(self) -> (u32, u32) {
        ((self.0 >> 32) as u32, self.0 as u32)
    }

    /// `n`, if it fits in 63 bits.
    #[inline(always)]
    pub fn fixnum(n: i64) -> Option<Value> {
        n.checked_add(n).map(|doubled| Value(doubled as u64))
    }

    /// `x`, if it can do without a box. [`crate::Heap::float`] takes any float.
    #[inline(always)]
    pub fn unboxed_float(x: f64) -> Option<Value> {
        let word = x.to_bits().wrapping_add(FLOAT_BIAS).rotate_left(4);
        (word & 0b11 == 0b01).then_some(Value(word))
    }

    /// A character.
    #[inline]
    pub const fn character(c: char) -> Value {
        Value::tagged(Kind::Character, c as u32)
    }

    /// Whether this is of the given kind.
    #[inline(always)]
    pub const fn is(self, kind: Kind) -> bool {
        self.0 as u8 == kind.tag()
    }

    /// The kind, or `None` for a small integer or an unboxed float.
    #[inline]
    pub fn kind(self) -> Option<Kind> {
        (self.0 & 0b11 == 0b11).then(|| Kind::ALL[usize::from(self.0 as u8 >> 2)])
    }

    /// Whether this is neither a cell nor a marker of a variable that has no value.
    #[inline(always)]
    pub fn is_for_programs(self) -> bool {
        self.0 & (UNSEEN | 0b11) != UNSEEN | 0b11
    }

    /// Whether this is a pair.
    #[inline(always)]
    pub const fn is_pair(self) -> bool {
        self.is(Kind::Pair)
    }

    /// Whether this is a number of any sort.
    #[inline]
    pub fn is_number(self) -> bool {
        matches!(self.kind(), None | Some(Kind::BoxedFloat | Kind::BigInteger | Kind::Ratio))
    }

    /// Whether this can be called.
    pub fn is_procedure(self) -> bool {
        use Kind::*;
        matches!(
            self.kind(),
            Some(Primitive | Closure | CaseLambda | Continuation | Parameter | RecordProcedure)
        )
    }

    /// Whether this refers to the heap.
    #[inline]
    pub fn is_reference(self) -> bool {
        !matches!(self.home(), Home::Nowhere)
    }

    /// Whether this is `equal?` to no other word than itself, as a symbol or a small integer is.
    #[inline]
    pub fn is_word(self) -> bool {
        !self.is_reference() && self.as_unboxed_float().is_none()
    }

    /// The integer, if this is a small one.
    #[inline(always)]
    pub const fn as_fixnum(self) -> Option<i64> {
        if self.0 & 1 == 0 { Some(self.0 as i64 >> 1) } else { None }
    }

    /// The float, if this is an unboxed one. [`crate::Heap::as_float`] finds boxed ones too.
    #[inline(always)]
    pub fn as_unboxed_float(self) -> Option<f64> {
        (self.0 & 0b11 == 0b01)
            .then(|| f64::from_bits(self.0.rotate_right(4).wrapping_sub(FLOAT_BIAS)))
    }

    /// The character, if this is one.
    #[inline]
    pub fn as_character(self) -> Option<char> {
        if self.is(Kind::Character) { char::from_u32(self.payload() as u32) } else { None }
    }

    /// The symbol, if this is one.
    #[inline]
    pub fn as_symbol(self) -> Option<Symbol> {
        self.is(Kind::Symbol).then(|| Symbol(self.payload() as u32))
    }

    /// Twice each of two small integers. Sums, differences and comparisons need no untagging.
    #[inline(always)]
    pub fn doubled_fixnums(self, other: Value) -> Option<(i64, i64)> {
        ((self.0 | other.0) & 1 == 0).then_some((self.0 as i64, other.0 as i64))
    }

    /// The small integer that is half of `doubled`, which must be even.
    #[inline(always)]
    pub fn from_doubled(doubled: i64) -> Value {
        debug_assert!(doubled & 1 == 0);
        Value(doubled as u64)
    }

    #[inline(always)]
    pub(crate) fn home(self) -> Home {
        let tag = self.0 as u8;
        if tag == Kind::Pair.tag() {
            Home::Pair
        } else if tag & 0b11 != 0b11 || tag < Kind::Pair.tag() {
            Home::Nowhere
        } else if tag < Kind::String.tag() {
            Home::Block
        } else {
            Home::Object
        }
    }
}

impl From<Symbol> for Value {
    #[inline]
    fn from(symbol: Symbol) -> Value {
        Value::tagged(Kind::Symbol, symbol.0)
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.kind(), self.as_unboxed_float()) {
            (Some(kind), _) => write!(f, "{kind:?}({})", self.payload()),
            (None, Some(x)) => write!(f, "{x:?}"),
            (None, None) => write!(f, "{}", self.0 as i64 >> 1),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_one_word() {
        assert_eq!(size_of::<Value>(), 8);
    }

    #[test]
    fn small_integers_have_63_bits() {
        for n in [0, -1, (1 << 62) - 1, -(1 << 62)] {
            assert_eq!(Value::fixnum(n).and_then(Value::as_fixnum), Some(n));
        }
        assert_eq!(Value::fixnum(1 << 62), None);
    }

    #[test]
    fn everyday_floats_are_unboxed_and_keep_every_bit() {
        for x in [0.0, -0.0, 0.1, -2.5e30, 1e-37, f64::INFINITY, f64::NEG_INFINITY, f64::NAN] {
            let back = Value::unboxed_float(x).and_then(Value::as_unboxed_float);
            assert_eq!(back.map(f64::to_bits), Some(x.to_bits()));
        }
        assert_eq!(Value::unboxed_float(1e100), None);
    }

    #[test]
    fn every_kind_is_read_back_from_its_tag() {
        for kind in Kind::ALL {
            assert_eq!(Value::tagged(kind, 7).kind(), Some(kind));
        }
    }
}
