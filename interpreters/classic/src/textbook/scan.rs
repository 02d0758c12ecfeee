//! The one search behind `find`, `remove`, `member`, `union` and the rest.
//!
//! Between two calls of the program's `:key` or `:test`, all that is known is in a frame that
//! never changes, so a continuation that is captured there can be re-entered.

use lisplab_library::subset::{compute, perform};
use lisplab_runtime::{Control, Kind, Next, Result, Runtime, State, Value};

/// Which elements to look for.
#[derive(Clone, Copy)]
pub(crate) struct Matcher {
    /// What `test` compares each element with, or [`Value::MISSING`] if it is a predicate.
    pub(crate) item: Value,
    /// A function, or nil for `eql`.
    pub(crate) test: Value,
    /// The function that takes from an element what is tested, or nil.
    pub(crate) key: Value,
    /// Whether an element matches when the test is false.
    pub(crate) negated: bool,
    /// Whether to stop at the first match.
    pub(crate) once: bool,
}

impl Matcher {
    fn store(self, rt: &mut Runtime) -> Value {
        let [negated, once] = [self.negated, self.once].map(|flag| rt.boolean(flag));
        rt.heap.block(Kind::Internal, &[self.item, self.test, self.key, negated, once])
    }

    fn load(rt: &Runtime, block: Value) -> Matcher {
        let [item, test, key, negated, once] = rt.heap.unpack(block);
        Matcher { item, test, key, negated: rt.is_true(negated), once: rt.is_true(once) }
    }

    /// Gives the positions of the elements of `list` that match, last first. The list must end.
    pub(crate) fn scan(self, cx: &mut Control<'_>, list: Value) -> Result<Next> {
        let matcher = self.store(cx.rt);
        go_on(cx, [matcher, list, Value::ZERO, Value::NIL])
    }
}

fn go_on(cx: &mut Control<'_>, mut state: State) -> Result<Next> {
    let matcher = Matcher::load(cx.rt, state[0]);
    while let Some((element, _)) = cx.rt.heap.as_pair(state[1]) {
        cx.rt.meter.breathe()?;
        if matcher.key != Value::NIL {
            cx.then(test, state);
            return cx.call(matcher.key, &[element]);
        } else if matcher.test != Value::NIL || matcher.item == Value::MISSING {
            return test(cx, element, state);
        }
        let passed = cx.rt.eqv(matcher.item, element);
        state = advance(cx.rt, passed, state);
    }
    Ok(Next::Return(state[3]))
}

fn test(cx: &mut Control<'_>, subject: Value, state: State) -> Result<Next> {
    let Matcher { item, test, .. } = Matcher::load(cx.rt, state[0]);
    cx.then(
        |cx, verdict, state| {
            let passed = cx.rt.is_true(verdict);
            let state = advance(cx.rt, passed, state);
            go_on(cx, state)
        },
        state,
    );
    match (item, test) {
        (Value::MISSING, _) => cx.call(test, &[subject]),
        (_, Value::NIL) => Ok(Next::Return(cx.rt.boolean(cx.rt.eqv(item, subject)))),
        _ => cx.call(test, &[item, subject]),
    }
}

fn advance(rt: &mut Runtime, passed: bool, [matcher, tail, index, found]: State) -> State {
    let Matcher { negated, once, .. } = Matcher::load(rt, matcher);
    let (rest, next) = (rt.heap.cdr(tail), Value::count(index.to_count() + 1));
    if passed == negated {
        return [matcher, rest, next, found];
    }
    [matcher, if once { Value::NIL } else { rest }, next, rt.heap.cons(index, found)]
}

/// Gives the list of what `key`, a function or nil, makes of each element of `list`.
pub(crate) fn keys_of(cx: &mut Control<'_>, key: Value, list: Value) -> Result<Next> {
    if key == Value::NIL { Ok(Next::Return(list)) } else { perform("map", cx, &[key, list]) }
}

/// A new list with the elements of `list` in reverse, as the answer of a step.
pub(crate) fn give_reversed(cx: &mut Control<'_>, list: Value) -> Result<Next> {
    compute("reverse", cx.rt, &[list]).map(Next::Return)
}
