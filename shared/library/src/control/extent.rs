//! Dynamic extents: what must be done when control leaves a body, or comes back into it.
//!
//! The extents in force form a chain, and all chains form a tree. A jump travels up from the
//! current extent to the ancestor that it shares with the target, then down to the target.

use lisplab_runtime::{
    Arity, Control, Heap, Kind, Name, Next, Primitive, Result, Runtime, State, Value,
};

pub(super) static PRIMITIVES: &[Primitive] =
    &[Primitive::control("dynamic-wind", Arity::exactly(3), |cx, args| {
        cx.then(
            |cx, _, [before, body, after, _]| protect(cx, Some(before), body, after),
            [args[0], args[1], args[2]],
        );
        cx.call(args[0], &[])
    })];

/// `(%unwind-protect body clean-up)`, both thunks.
pub static UNWIND_PROTECT: Primitive =
    Primitive::control("%unwind-protect", Arity::exactly(2), |cx, args| {
        protect(cx, None, args[0], args[1])
    });

/// Why an extent exists.
#[derive(Clone, Copy)]
pub(super) enum Purpose {
    /// To run thunks on the way in and out, with the bindings and handlers of where it was made.
    Wind { before: Option<Value>, after: Value, environment: Value, handlers: Value },
    /// To exchange `held` with the first field of a block, on the way in and out.
    SwapField { block: Value, held: Value },
    /// To exchange `held` with a global, on the way in and out. `binder` says whose value that is.
    SwapGlobal { name: Name, held: Value, binder: Value },
    /// To be escaped to. A `block` has [`Value::UNBOUND`] for its tag, which no `throw` matches.
    Escape { tag: Value, continuation: Value },
}

/// A block `[parent, depth, sort, …]` that holds a [`Purpose`], or the empty list for the root.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Extent(pub(super) Value);

impl Extent {
    const HELD: usize = 4;
    const BINDER: usize = 5;

    /// Makes a new extent the innermost. It does not do what entering it would.
    pub(super) fn push(rt: &mut Runtime, purpose: Purpose) -> Extent {
        let nothing = Value::MISSING;
        let (sort, [a, b, c, d]) = match purpose {
            Purpose::Wind { before, after, environment, handlers } => {
                (0, [before.unwrap_or(nothing), after, environment, handlers])
            }
            Purpose::SwapField { block, held } => (1, [block, held, nothing, nothing]),
            Purpose::SwapGlobal { name, held, binder } => {
                (2, [name.to_value(), held, binder, nothing])
            }
            Purpose::Escape { tag, continuation } => (3, [tag, continuation, nothing, nothing]),
        };
        let depth = Value::count(Extent(rt.extent).depth(&rt.heap) + 1);
        rt.extent =
            rt.heap.block(Kind::Internal, &[rt.extent, depth, Value::count(sort), a, b, c, d]);
        Extent(rt.extent)
    }

    pub(super) fn purpose(self, heap: &Heap) -> Purpose {
        let [_, _, sort, a, b, c, d] = heap.unpack(self.0);
        match sort.to_count() {
            0 => Purpose::Wind {
                before: (a != Value::MISSING).then_some(a),
                after: b,
                environment: c,
                handlers: d,
            },
            1 => Purpose::SwapField { block: a, held: b },
            2 => Purpose::SwapGlobal { name: Name::from_value(a), held: b, binder: c },
            _ => Purpose::Escape { tag: a, continuation: b },
        }
    }

    fn parent(self, heap: &Heap) -> Extent {
        Extent(heap.field(self.0, 0))
    }

    fn depth(self, heap: &Heap) -> usize {
        if self.0 == Value::NIL { 0 } else { heap.field(self.0, 1).to_count() }
    }

    /// The extents in force, innermost first.
    pub(super) fn in_force(rt: &Runtime) -> impl Iterator<Item = Extent> {
        let some = |extent: Value| (extent != Value::NIL).then_some(Extent(extent));
        std::iter::successors(some(rt.extent), move |extent| some(extent.parent(&rt.heap).0))
    }

    /// Does the exchange, if that is what the extent is for. Entering and leaving are the same.
    pub(super) fn swap(self, rt: &mut Runtime) {
        let replaced = match self.purpose(&rt.heap) {
            Purpose::SwapField { block, held } => {
                std::mem::replace(rt.heap.field_mut(block, 0), held)
            }
            Purpose::SwapGlobal { name, held, binder } => {
                if rt.watching {
                    let binder = (binder != Value::MISSING).then(|| binder.to_count());
                    let before = rt.globals.swap_binder(name, binder);
                    *rt.heap.field_mut(self.0, Extent::BINDER) =
                        before.map_or(Value::MISSING, Value::count);
                }
                let replaced = rt.globals.cell(name);
                rt.globals.set(name, held);
                replaced
            }
            Purpose::Wind { .. } | Purpose::Escape { .. } => return,
        };
        *rt.heap.field_mut(self.0, Extent::HELD) = replaced;
    }
}

/// Arranges for the extents pushed from now on to be left when the coming call returns.
pub(super) fn leave_on_return(cx: &mut Control<'_>) {
    cx.then(
        |cx, value, [outer, handlers, ..]| travel(cx, outer, handlers, value),
        [cx.rt.extent, cx.rt.handlers],
    );
}

fn protect(cx: &mut Control<'_>, before: Option<Value>, body: Value, after: Value) -> Result<Next> {
    let (environment, handlers) = (cx.host.environment(cx.rt), cx.rt.handlers);
    leave_on_return(cx);
    Extent::push(cx.rt, Purpose::Wind { before, after, environment, handlers });
    cx.call(body, &[])
}

/// Leaves and enters extents until `target` is the innermost, installs `handlers`, and returns `value`.
pub(super) fn travel(
    cx: &mut Control<'_>,
    target: Value,
    handlers: Value,
    value: Value,
) -> Result<Next> {
    let heap = &mut cx.rt.heap;
    let (mut from, mut to, mut descent) = (Extent(cx.rt.extent), Extent(target), Value::NIL);
    // The root is the ancestor of all, with no search.
    if target == Value::NIL {
        from = to;
    }
    while from != to {
        if from.depth(heap) >= to.depth(heap) {
            from = from.parent(heap);
        } else {
            descent = heap.cons(to.0, descent);
            to = to.parent(heap);
        }
    }
    ascend(cx, Value::UNSPECIFIED, [from.0, descent, handlers, value])
}

fn ascend(cx: &mut Control<'_>, _: Value, state: State) -> Result<Next> {
    let [ancestor, descent, handlers, value] = state;
    while cx.rt.extent != ancestor && cx.rt.extent != Value::NIL {
        let extent = Extent(cx.rt.extent);
        cx.rt.extent = extent.parent(&cx.rt.heap).0;
        extent.swap(cx.rt);
        if let Purpose::Wind { after, environment, handlers, .. } = extent.purpose(&cx.rt.heap) {
            cx.then(ascend, state);
            return run_thunk(cx, after, environment, handlers);
        }
    }
    descend(cx, Value::UNSPECIFIED, [cx.rt.extent, descent, handlers, value])
}

fn descend(
    cx: &mut Control<'_>,
    _: Value,
    [entered, mut descent, handlers, value]: State,
) -> Result<Next> {
    cx.rt.extent = entered;
    while let Some((next, rest)) = cx.rt.heap.as_pair(descent) {
        let purpose = Extent(next).purpose(&cx.rt.heap);
        if let Purpose::Wind { before: Some(before), environment, handlers: own, .. } = purpose {
            cx.then(descend, [next, rest, handlers, value]);
            return run_thunk(cx, before, environment, own);
        }
        Extent(next).swap(cx.rt);
        (cx.rt.extent, descent) = (next, rest);
    }
    cx.rt.handlers = handlers;
    Ok(Next::Return(value))
}

fn run_thunk(
    cx: &mut Control<'_>,
    thunk: Value,
    environment: Value,
    handlers: Value,
) -> Result<Next> {
    cx.host.enter(cx.rt, environment);
    cx.rt.handlers = handlers;
    cx.call(thunk, &[])
}

/// Leaves the extents inside `base` without running any of the program's code.
pub(super) fn abandon(rt: &mut Runtime, base: Value) {
    while rt.extent != base && rt.extent != Value::NIL {
        let extent = Extent(rt.extent);
        extent.swap(rt);
        rt.extent = extent.parent(&rt.heap).0;
    }
}
