//! Combining the elements of lists into one value.
//!
//! ```text
//! (fold f z '(a b))         (f b (f a z))      also foldl
//! (fold-left f z '(a b))    (f (f z a) b)
//! (fold-right f z '(a b))   (f a (f b z))      also foldr
//! ```
//!
//! Each `reduce` starts from an element instead, and gives `z` only for the empty list.

use std::ops::ControlFlow::Continue;

use lisplab_runtime::{Arity, Control, Next, Primitive, Result, Runtime, Value};

use crate::lists::parts::take;
use crate::lists::reverse;
use crate::walk::{Turn, Walk, shortest_length, walk_list, walk_lists};

pub(crate) static FOLDING: &[Primitive] = &[
    Primitive::control("fold", Arity::at_least(3), fold::<TotalLast>),
    Primitive::control("foldl", Arity::at_least(3), fold::<TotalLast>),
    Primitive::control("fold-left", Arity::at_least(3), fold::<TotalFirst>),
    Primitive::control("fold-right", Arity::at_least(3), fold_right),
    Primitive::control("foldr", Arity::at_least(3), fold_right),
    Primitive::control("reduce", Arity::exactly(3), reduce::<TotalLast>),
    Primitive::control("reduce-left", Arity::exactly(3), reduce::<TotalFirst>),
    Primitive::control("reduce-right", Arity::exactly(3), |cx, args| {
        let reversed = reverse(cx.rt, args[2])?;
        reduce::<TotalLast>(cx, &[args[0], args[1], reversed])
    }),
];

fn fold<W: Walk>(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    shortest_length(cx.rt, &args[2..])?;
    walk_lists::<W>(cx, args[0], &args[2..], args[1])
}

fn fold_right(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    let length = Value::count(shortest_length(cx.rt, &args[2..])?);
    let backwards = |&list| take(cx.rt, list, length).and_then(|head| reverse(cx.rt, head));
    let lists: Vec<Value> = args[2..].iter().map(backwards).collect::<Result<_>>()?;
    walk_lists::<TotalLast>(cx, args[0], &lists, args[1])
}

fn reduce<W: Walk>(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    cx.rt.expect_length(args[2])?;
    match cx.rt.heap.as_pair(args[2]) {
        Some((first, rest)) => walk_list::<W>(cx, args[0], rest, first),
        None => Ok(Next::Return(args[1])),
    }
}

/// Carries the total so far, and passes it before or after the elements.
pub(crate) struct Fold<const TOTAL_FIRST: bool>;
type TotalFirst = Fold<true>;
pub(crate) type TotalLast = Fold<false>;

impl<const TOTAL_FIRST: bool> Walk for Fold<TOTAL_FIRST> {
    const NAME: &str = "fold";

    #[inline(always)]
    fn arrange(rt: &mut Runtime, total: Value) -> Result<()> {
        if TOTAL_FIRST {
            rt.arguments.insert(0, total)
        } else {
            rt.arguments.push(total)
        }
        Ok(())
    }

    #[inline(always)]
    fn absorb(_: &mut Runtime, _: Value, _: Value, total: Value) -> Turn {
        Continue(total)
    }
}
