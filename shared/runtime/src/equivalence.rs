//! `eqv?` and `equal?`, and the hashes that go with them.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHasher};

use crate::{Kind, Object, Runtime, Value};

/// How many parts of a value decide its hash.
const HASHED_PARTS: usize = 256;

impl Runtime {
    /// Whether two values are the same object, or the same number.
    #[inline]
    pub fn eqv(&self, a: Value, b: Value) -> bool {
        a == b || a.is_number() && b.is_number() && self.numbers_eqv(a, b)
    }

    /// Whether two values unfold into the same tree, even an infinite one.
    #[inline]
    pub fn equal(&self, a: Value, b: Value) -> bool {
        self.equal_at_a_glance(a, b).unwrap_or_else(|| self.equal_parts(a, b))
    }

    /// The answer, unless it takes a look inside two pairs or two vectors.
    #[inline(always)]
    fn equal_at_a_glance(&self, a: Value, b: Value) -> Option<bool> {
        if a == b {
            return Some(true);
        }
        if a.is_pair() && b.is_pair() || a.is(Kind::Vector) && b.is(Kind::Vector) {
            return None;
        }
        Some(match (self.heap.object(a), self.heap.object(b)) {
            (Some(Object::String(a)), Some(Object::String(b))) => a == b,
            (Some(Object::Bytevector(a)), Some(Object::Bytevector(b))) => a == b,
            _ => self.eqv(a, b),
        })
    }

    fn equal_parts(&self, mut a: Value, mut b: Value) -> bool {
        let mut assumptions = Assumptions::default();
        let mut pending = Vec::new();
        loop {
            let mut next = None;
            let mut may_be_equal = |a, b| {
                self.equal_at_a_glance(a, b).unwrap_or_else(|| {
                    pending.extend(next.replace((a, b)));
                    true
                })
            };
            let possible = if a.is_pair() {
                let (a_halves, b_halves) = (self.heap.pair(a), self.heap.pair(b));
                assumptions.cover(a, b, 1)
                    || may_be_equal(a_halves.1, b_halves.1) && may_be_equal(a_halves.0, b_halves.0)
            } else {
                let (a_items, b_items) = (self.heap.fields(a), self.heap.fields(b));
                assumptions.cover(a, b, a_items.len() + 1)
                    || a_items.len() == b_items.len()
                        && a_items.iter().zip(b_items).all(|(&a, &b)| may_be_equal(a, b))
            };
            match next.or_else(|| pending.pop()) {
                Some(both) if possible => (a, b) = both,
                _ => return possible,
            }
        }
    }

    /// A hash on which values that are [`Runtime::eqv`] agree.
    #[inline]
    pub fn eqv_hash(&self, value: Value) -> u64 {
        let mut hasher = FxHasher::default();
        if value.is_number() {
            self.hash_contents(value, &mut hasher)
        } else {
            value.hash(&mut hasher)
        }
        spread(hasher)
    }

    /// A hash on which values that are [`Runtime::equal`] agree. It looks at their first parts only.
    pub fn equal_hash(&self, mut value: Value) -> u64 {
        let mut hasher = FxHasher::default();
        let mut pending = Vec::new();
        for parts_left in (0..HASHED_PARTS).rev() {
            if let Some((car, cdr)) = self.heap.as_pair(value) {
                hasher.write_u8(Kind::Pair as u8);
                pending.extend([cdr, car]);
            } else if value.is(Kind::Vector) {
                hasher.write_usize(self.heap.length(value));
                pending.extend(self.heap.fields(value).iter().take(parts_left));
            } else {
                self.hash_contents(value, &mut hasher);
            }
            let Some(next) = pending.pop() else { break };
            value = next;
        }
        spread(hasher)
    }

    /// Hashes a number, a string or a bytevector by what it holds, and all else by identity.
    #[inline]
    pub(crate) fn hash_contents(&self, value: Value, hasher: &mut impl Hasher) {
        match (self.heap.as_float(value), self.heap.object(value)) {
            (Some(x), _) => (if x.is_nan() { f64::NAN } else { x }).to_bits().hash(hasher),
            (_, Some(Object::String(characters))) => characters.hash(hasher),
            (_, Some(Object::Bytevector(bytes))) => bytes.hash(hasher),
            (_, Some(Object::BigInteger(n))) => n.hash(hasher),
            (_, Some(Object::Ratio(ratio))) => ratio.hash(hasher),
            _ => value.hash(hasher),
        }
    }
}

/// Whole floats differ in their top bits alone, which one round of this hasher leaves in a clump.
#[inline]
fn spread(mut hasher: FxHasher) -> u64 {
    hasher.write_u64(hasher.finish());
    hasher.finish()
}

/// Classes of values that are taken to be equal unless their parts prove otherwise: union-find.
///
/// Keeping them is dear, so after Adams and Dybvig it alternates with stretches of plain steps.
/// A stretch must be earned by joining classes, which can happen only so often: cycles end.
#[derive(Default)]
struct Assumptions {
    parents: FxHashMap<Value, Value>,
    plain_steps: usize,
    joins: usize,
}

impl Assumptions {
    const PLAIN_STRETCH: usize = 1000;
    const JOINS_PER_STRETCH: usize = 20;

    /// Whether `a` and `b` need no comparing, which would take `cost` steps.
    #[inline(always)]
    fn cover(&mut self, a: Value, b: Value, cost: usize) -> bool {
        self.plain_steps += cost;
        self.plain_steps > Self::PLAIN_STRETCH && !self.join(a, b)
    }

    /// Puts two values in one class, and says whether they were apart.
    fn join(&mut self, a: Value, b: Value) -> bool {
        let (a, b) = (self.representative(a), self.representative(b));
        if a == b {
            self.joins = 0;
            return false;
        }
        self.parents.insert(a, b);
        self.joins += 1;
        if self.joins == Self::JOINS_PER_STRETCH {
            (self.joins, self.plain_steps) = (0, 0);
        }
        true
    }

    fn representative(&mut self, mut value: Value) -> Value {
        while let Some(&parent) = self.parents.get(&value) {
            let Some(&grandparent) = self.parents.get(&parent) else { return parent };
            self.parents.insert(value, grandparent);
            value = grandparent;
        }
        value
    }
}
