//! What the comparisons of characters, strings and symbols have in common.

use std::cmp::Ordering;

use lisplab_runtime::{Result, Runtime, Value};

/// Whether each argument's `key` stands to the next as `accepts` asks. Every one is checked.
#[inline(always)]
pub(crate) fn in_order<'a, K: Ord>(
    rt: &'a Runtime,
    args: &[Value],
    key: impl Fn(&'a Runtime, Value) -> Result<K>,
    accepts: impl Fn(Ordering) -> bool,
) -> Result<Value> {
    let (mut previous, mut holds) = (key(rt, args[0])?, true);
    for &argument in &args[1..] {
        let next = key(rt, argument)?;
        holds = holds && accepts(previous.cmp(&next));
        previous = next;
    }
    Ok(rt.boolean(holds))
}

/// A table of the five comparisons whose names begin with `$prefix`, by the function `$key`.
macro_rules! comparisons {
    ($prefix:literal, $key:expr) => {
        comparisons!($prefix, $key, "=?" is_eq, "<?" is_lt, ">?" is_gt, "<=?" is_le, ">=?" is_ge)
    };
    ($prefix:literal, $key:expr, $($sign:literal $test:ident),*) => {
        &[$(Primitive::plain(concat!($prefix, $sign), Arity::at_least(1), |rt, args| {
            $crate::ordering::in_order(rt, args, $key, std::cmp::Ordering::$test)
        })),*]
    };
}

pub(crate) use comparisons;
