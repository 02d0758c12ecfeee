//! Lists as sets. The order of a result is that of SBCL or of Emacs, though neither promises one.

use lisplab_library::subset::compute;
use lisplab_runtime::{Arity, Control, Next, Primitive, Result, Resume, Runtime, State, Value};

use super::keys::keys;
use super::scan::{Matcher, give_reversed, keys_of};
use super::sequences::{Sort, elements};
use crate::emacs;

pub(super) static BORROWED: &[Primitive] = &[
    Primitive::control("set-exclusive-or", Arity::at_least(2), |cx, args| {
        let options = cx.rt.heap.list(&args[2..]);
        cx.then(
            |cx, only_first, [first, second, options, _]| {
                cx.then(join, [only_first]);
                let options = cx.rt.expect_list(options)?;
                sift(cx, [second, first], &options, difference)
            },
            [args[0], args[1], options],
        );
        sift(cx, [args[0], args[1]], &args[2..], difference)
    }),
    Primitive::control("union", Arity::at_least(2), |cx, args| {
        let [long, short] = by_length(cx.rt, args)?;
        let (added, kept) = if emacs::is_running(cx.rt) { (short, long) } else { (long, short) };
        if cx.rt.equal(long, short) && emacs::is_running(cx.rt) {
            return Ok(Next::Return(long));
        }
        sift(cx, [added, kept], &args[2..], |cx, flags, [added, kept, ..]| {
            let new = chosen(cx.rt, added, flags, false);
            Ok(Next::Return(new.iter().fold(kept, |list, &item| cx.rt.heap.cons(item, list))))
        })
    }),
    Primitive::control("intersection", Arity::at_least(2), |cx, args| {
        let [long, short] = by_length(cx.rt, args)?;
        let lists = if emacs::is_running(cx.rt) { [short, long] } else { [args[0], args[1]] };
        if cx.rt.equal(long, short) && emacs::is_running(cx.rt) {
            return Ok(Next::Return(long));
        }
        sift(cx, lists, &args[2..], |cx, flags, [list, ..]| {
            let common = cx.rt.heap.list(&chosen(cx.rt, list, flags, true));
            give_reversed(cx, common)
        })
    }),
    Primitive::control("set-difference", Arity::at_least(2), |cx, args| {
        sift(cx, [args[0], args[1]], &args[2..], difference)
    }),
    Primitive::control("subsetp", Arity::at_least(2), |cx, args| {
        sift(cx, [args[0], args[1]], &args[2..], |cx, flags, _| {
            Ok(Next::Return(cx.rt.boolean(cx.rt.heap.items(flags).all(|flag| flag != Value::NIL))))
        })
    }),
    Primitive::control("remove-duplicates", Arity::at_least(1), remove_duplicates),
    Primitive::control("delete-duplicates", Arity::at_least(1), remove_duplicates),
];

fn difference(cx: &mut Control<'_>, flags: Value, [list, others, ..]: State) -> Result<Next> {
    let left = cx.rt.heap.list(&chosen(cx.rt, list, flags, false));
    let keeps_order = others == Value::NIL || emacs::is_running(cx.rt);
    if keeps_order { Ok(Next::Return(left)) } else { give_reversed(cx, left) }
}

fn join(cx: &mut Control<'_>, later: Value, [earlier, ..]: State) -> Result<Next> {
    let lists = if emacs::is_running(cx.rt) { [earlier, later] } else { [later, earlier] };
    compute("append", cx.rt, &lists).map(Next::Return)
}

/// The two lists, the longer first.
fn by_length(rt: &Runtime, args: &[Value]) -> Result<[Value; 2]> {
    let is_shorter = rt.expect_length(args[0])? < rt.expect_length(args[1])?;
    Ok(if is_shorter { [args[1], args[0]] } else { [args[0], args[1]] })
}

/// The elements of `list` whose flags are `wanted`.
fn chosen(rt: &Runtime, list: Value, flags: Value, wanted: bool) -> Vec<Value> {
    let flagged = rt.heap.items(list).zip(rt.heap.items(flags));
    flagged.filter(|&(_, flag)| (flag != Value::NIL) == wanted).map(|(item, _)| item).collect()
}

/// Gives `finish` a flag for each element of the first list: whether it is in the second.
fn sift(
    cx: &mut Control<'_>,
    lists: [Value; 2],
    options: &[Value],
    finish: Resume,
) -> Result<Next> {
    let [test, key] = keys(cx.rt, options, [":test", ":key"])?;
    lists.iter().try_for_each(|&list| cx.rt.expect_length(list).map(drop))?;
    cx.then(finish, lists);
    cx.then(
        |cx, others, [list, test, key, _]| {
            cx.then(
                |cx, list, [test, others, ..]| flag(cx, [test, list, others, Value::NIL]),
                [test, others],
            );
            keys_of(cx, key, list)
        },
        [lists[0], test, key],
    );
    keys_of(cx, key, lists[1])
}

/// Looks for each element of `list` in `others`, or if that is missing, in the rest of the list.
fn flag(cx: &mut Control<'_>, [test, list, others, flags]: State) -> Result<Next> {
    let Some((item, rest)) = cx.rt.heap.as_pair(list) else { return give_reversed(cx, flags) };
    cx.then(
        |cx, found, [test, rest, others, flags]| {
            let flags = cx.rt.heap.cons(found, flags);
            flag(cx, [test, rest, others, flags])
        },
        [test, rest, others, flags],
    );
    let matcher = Matcher { item, test, key: Value::NIL, negated: false, once: true };
    matcher.scan(cx, if others == Value::MISSING { rest } else { others })
}

/// Keeps the last of each, or with `:from-end` the first.
fn remove_duplicates(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    let [test, key, from_end] = keys(cx.rt, &args[1..], [":test", ":key", ":from-end"])?;
    let items = elements(cx.rt, args[0])?;
    let mut list = Sort::List.build(cx.rt, &items)?;
    if from_end != Value::NIL {
        list = compute("reverse!", cx.rt, &[list])?;
    }
    cx.then(
        |cx, flags, [sequence, list, from_end, _]| {
            let mut kept = chosen(cx.rt, list, flags, false);
            if from_end != Value::NIL {
                kept.reverse();
            }
            Sort::of(sequence).build(cx.rt, &kept).map(Next::Return)
        },
        [args[0], list, from_end],
    );
    cx.then(|cx, keys, [test, ..]| flag(cx, [test, keys, Value::MISSING, Value::NIL]), [test]);
    keys_of(cx, key, list)
}
