//! Copying a tree, and replacing its parts.

use lisplab_runtime::{Arity, Primitive, Result, Runtime, Value};

use super::keys::keys;
use crate::names::UNARY;

pub(super) static COMMON: &[Primitive] = &[Primitive::plain("copy-tree", UNARY, |rt, args| {
    rebuild(rt, args[0], Pairs::Copied, |_, _| Ok(None))
})];

pub(super) static BORROWED: &[Primitive] = &[
    Primitive::plain("subst", Arity::at_least(3), |rt, args| subst(rt, args, Pairs::Copied)),
    Primitive::plain("nsubst", Arity::at_least(3), |rt, args| subst(rt, args, Pairs::Reused)),
    Primitive::plain("sublis", Arity::at_least(2), |rt, args| sublis(rt, args, Pairs::Copied)),
    Primitive::plain("nsublis", Arity::at_least(2), |rt, args| sublis(rt, args, Pairs::Reused)),
];

/// What becomes of the pairs of a tree.
#[derive(Clone, Copy, PartialEq)]
enum Pairs {
    Copied,
    Reused,
}

/// `(subst new old tree :test test)`.
fn subst(rt: &mut Runtime, args: &[Value], pairs: Pairs) -> Result<Value> {
    let [test] = keys(rt, &args[3..], [":test"])?;
    rebuild(rt, args[2], pairs, |rt, part| Ok(holds(rt, test, [args[1], part])?.then_some(args[0])))
}

/// `(sublis alist tree :test test)`.
fn sublis(rt: &mut Runtime, args: &[Value], pairs: Pairs) -> Result<Value> {
    let [test] = keys(rt, &args[2..], [":test"])?;
    let entries = rt.expect_list(args[0])?.into_iter().map(|entry| rt.expect_pair(entry));
    let entries = entries.collect::<Result<Vec<_>>>()?;
    rebuild(rt, args[1], pairs, |rt, part| {
        for &(old, new) in &entries {
            if holds(rt, test, [part, old])? {
                return Ok(Some(new));
            }
        }
        Ok(None)
    })
}

fn holds(rt: &mut Runtime, test: Value, both: [Value; 2]) -> Result<bool> {
    if test == Value::NIL {
        return Ok(rt.eqv(both[0], both[1]));
    }
    let function = rt.designated_function(test)?;
    match rt.call_plain(function, &both) {
        Some(answer) => Ok(rt.is_true(answer?)),
        None => Err(rt.type_error("a built-in test, such as equal", test)),
    }
}

/// `tree`, with what `replace` gives in place of any part.
fn rebuild(
    rt: &mut Runtime,
    tree: Value,
    pairs: Pairs,
    replace: impl Fn(&mut Runtime, Value) -> Result<Option<Value>>,
) -> Result<Value> {
    let root = rt.heap.cons(tree, Value::NIL);
    // Each is a half of a pair of the result that still holds the old part.
    let mut pending = vec![(root, false)];
    while let Some((pair, is_cdr)) = pending.pop() {
        rt.meter.breathe()?;
        rt.reserve(size_of_val(&pending[..]))?;
        let old = rt.heap.half(pair, is_cdr);
        let new = match (replace(rt, old)?, rt.heap.as_pair(old)) {
            (Some(new), _) => new,
            (None, None) => old,
            (None, Some((car, cdr))) => {
                let new = if pairs == Pairs::Reused { old } else { rt.heap.cons(car, cdr) };
                pending.extend([(new, true), (new, false)]);
                new
            }
        };
        if is_cdr { rt.heap.set_cdr(pair, new) } else { rt.heap.set_car(pair, new) }
    }
    Ok(rt.heap.car(root))
}
