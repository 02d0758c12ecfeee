//! The classic grades of sameness, which differ in what they look inside.

use std::collections::HashSet;

use lisplab_runtime::{Kind, Primitive, Runtime, Value};

use crate::common_lisp::arrays::Array;
use crate::names::BINARY;

pub(super) static BORROWED: &[Primitive] = &[
    Primitive::plain("equalp", BINARY, |rt, args| {
        Ok(rt.boolean(Likeness::Loose.holds(rt, args[0], args[1])))
    }),
    Primitive::plain("tree-equal", BINARY, |rt, args| {
        Ok(rt.boolean(Likeness::Trees.holds(rt, args[0], args[1])))
    }),
];

/// After this many parts, a comparison starts to watch for cycles.
const TRUSTED_PARTS: usize = 1000;

/// A test that looks inside pairs.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Likeness {
    /// `tree-equal`: and inside nothing else.
    Trees,
    /// Common Lisp's `equal`: inside strings too.
    Lists,
    /// Emacs's `equal`: inside vectors and structures too.
    Contents,
    /// `equalp`: as that, and neither case nor the type of a number counts.
    Loose,
}

impl Likeness {
    pub(crate) fn holds(self, rt: &Runtime, a: Value, b: Value) -> bool {
        let (mut pending, mut seen, mut count) = (Vec::new(), HashSet::new(), 0);
        let mut next = Some((a, b));
        while let Some((a, b)) = next {
            count += 1;
            let is_settled = a == b || count > TRUSTED_PARTS && !seen.insert((a, b));
            if !is_settled && !self.matches(rt, a, b, &mut pending) {
                return false;
            }
            next = pending.pop();
        }
        true
    }

    /// Whether `a` and `b` are alike, provided that the parts that this adds to `pending` are.
    fn matches(self, rt: &Runtime, a: Value, b: Value, pending: &mut Vec<(Value, Value)>) -> bool {
        let heap = &rt.heap;
        let same_letter = |a: char, b: char| {
            a == b || self == Likeness::Loose && a.to_lowercase().eq(b.to_lowercase())
        };
        let contents = |value: Value| match value.kind() {
            _ if self == Likeness::Lists => None,
            Some(Kind::Record) => Some(heap.fields(value)),
            _ => Array::contents(rt, value),
        };
        if let (Some(a), Some(b)) = (heap.as_pair(a), heap.as_pair(b)) {
            pending.extend([(a.1, b.1), (a.0, b.0)]);
            true
        } else if self == Likeness::Trees {
            rt.eqv(a, b)
        } else if let (Some(a), Some(b)) = (contents(a), contents(b)) {
            pending.extend(a.iter().copied().zip(b.iter().copied()));
            a.len() == b.len()
        } else if let (Some(a), Some(b)) = (heap.as_string(a), heap.as_string(b)) {
            a.len() == b.len() && a.iter().zip(b).all(|(&a, &b)| same_letter(a, b))
        } else if let (Some(a), Some(b)) = (a.as_character(), b.as_character()) {
            same_letter(a, b)
        } else if self == Likeness::Loose && a.is_number() && b.is_number() {
            rt.compare_numbers(a, b).is_ok_and(|order| order.is_some_and(|order| order.is_eq()))
        } else {
            rt.eqv(a, b)
        }
    }
}
