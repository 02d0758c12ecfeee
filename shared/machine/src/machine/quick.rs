//! Shortcuts for calls of plain built-ins. The commonest cases of the commonest are done in place.

use lisplab_runtime::{Kind, Primitive, Result, Runtime, Span, Value};

use super::direct::{Shortcut, take_all};
use crate::{Binding, Scope};

/// A call that the library answers.
#[derive(Clone, Copy)]
pub(super) struct LibraryCall {
    pub(super) primitive: &'static Primitive,
    pub(super) body: fn(&mut Runtime, &[Value]) -> Result<Value>,
    pub(super) span: Span,
}

impl LibraryCall {
    /// The shortcut that makes this call on `operands`.
    pub(super) fn on<S: Scope, B: Binding>(self, operands: Vec<Shortcut<S, B>>) -> Shortcut<S, B> {
        let name = lisplab_library::standard_name(self.primitive).unwrap_or_default();
        match &operands[..] {
            [only] => self.unary(name, only.share()),
            [left, right] => self.binary(name, [left.share(), right.share()]),
            [first, second, third] => {
                let [a, b, c] = [first, second, third].map(Shortcut::share);
                Shortcut::new(move |env, rt| {
                    let arguments = [a.take(env, rt)?, b.take(env, rt)?, c.take(env, rt)?];
                    self.make(rt, &arguments)
                })
            }
            _ => Shortcut::new(move |env, rt| {
                let arguments = take_all(&operands, env, rt)?;
                self.make(rt, &arguments[..operands.len()])
            }),
        }
    }

    #[inline(always)]
    fn make(&self, rt: &mut Runtime, arguments: &[Value]) -> Result<Value> {
        (self.body)(rt, arguments).map_err(|error| error.within(self.primitive.name).at(self.span))
    }

    fn unary<S: Scope, B: Binding>(self, name: &str, a: Shortcut<S, B>) -> Shortcut<S, B> {
        match name {
            "car" => self.one(a, |rt, a| a.is_pair().then(|| rt.heap.car(a))),
            "cdr" => self.one(a, |rt, a| a.is_pair().then(|| rt.heap.cdr(a))),
            "pair?" => self.one(a, |rt, a| Some(rt.boolean(a.is_pair()))),
            "null?" => self.one(a, |rt, a| Some(rt.boolean(a == Value::NIL))),
            "not" => self.one(a, |rt, a| Some(rt.boolean(!rt.is_true(a)))),
            "zero?" => self.one(a, |rt, a| Some(rt.boolean(a.as_fixnum()? == 0))),
            "1+" => self.one(a, |_, a| integer(a, Value::small(1), i64::checked_add)),
            "1-" => self.one(a, |_, a| integer(a, Value::small(1), i64::checked_sub)),
            _ => self.one(a, |_, _| None),
        }
    }

    fn binary<S: Scope, B: Binding>(self, name: &str, both: [Shortcut<S, B>; 2]) -> Shortcut<S, B> {
        match name {
            "+" => self.two(both, |_, a, b| integer(a, b, i64::checked_add)),
            "-" => self.two(both, |_, a, b| integer(a, b, i64::checked_sub)),
            "*" => self.two(both, |_, a, b| integer(a, b, |a, b| a.checked_mul(b >> 1))),
            "remainder" => self.two(both, |_, a, b| integer(a, b, i64::checked_rem)),
            "=" => self.two(both, |rt, a, b| comparison(rt, a, b, i64::eq)),
            "<" => self.two(both, |rt, a, b| comparison(rt, a, b, i64::lt)),
            ">" => self.two(both, |rt, a, b| comparison(rt, a, b, i64::gt)),
            "<=" => self.two(both, |rt, a, b| comparison(rt, a, b, i64::le)),
            ">=" => self.two(both, |rt, a, b| comparison(rt, a, b, i64::ge)),
            "eq?" => self.two(both, |rt, a, b| Some(rt.boolean(a == b))),
            "cons" => self.two(both, |rt, a, b| Some(rt.heap.cons(a, b))),
            "vector-ref" => self.two(both, |rt, a, b| element(rt, a, b)),
            _ => self.two(both, |_, _, _| None),
        }
    }

    /// A call of one operand. Where `quick` gives `None`, the library decides.
    fn one<S: Scope, B: Binding>(
        self,
        a: Shortcut<S, B>,
        quick: impl Fn(&Runtime, Value) -> Option<Value> + 'static,
    ) -> Shortcut<S, B> {
        Shortcut::new(move |env, rt| {
            let a = a.take(env, rt)?;
            quick(rt, a).map_or_else(|| self.make(rt, &[a]), Ok)
        })
    }

    /// A call of two operands, with code of its own for shapes such as `(< n 2)` and `(+ a b)`.
    fn two<S: Scope, B: Binding>(
        self,
        both: [Shortcut<S, B>; 2],
        quick: impl Fn(&mut Runtime, Value, Value) -> Option<Value> + 'static,
    ) -> Shortcut<S, B> {
        macro_rules! shortcut {
            ($a:expr, $b:expr) => {
                Shortcut::new(move |env, rt| {
                    let (a, b) = ($a.take(env, rt)?, $b.take(env, rt)?);
                    quick(rt, a, b).map_or_else(|| self.make(rt, &[a, b]), Ok)
                })
            };
        }
        match both {
            [Shortcut::Variable(a), Shortcut::Constant(b)] => shortcut!(a, Shortcut::Constant(b)),
            [Shortcut::Variable(a), Shortcut::Variable(b)] => shortcut!(a, b),
            [a, b] => shortcut!(a, b),
        }
    }
}

/// Arithmetic on two small integers, done on their doubles.
#[inline(always)]
fn integer(a: Value, b: Value, doubled: impl Fn(i64, i64) -> Option<i64>) -> Option<Value> {
    a.doubled_fixnums(b).and_then(|(a, b)| doubled(a, b)).map(Value::from_doubled)
}

#[inline(always)]
fn comparison(rt: &Runtime, a: Value, b: Value, test: fn(&i64, &i64) -> bool) -> Option<Value> {
    a.doubled_fixnums(b).map(|(a, b)| rt.boolean(test(&a, &b)))
}

#[inline(always)]
fn element(rt: &Runtime, vector: Value, index: Value) -> Option<Value> {
    let fields = vector.is(Kind::Vector).then(|| rt.heap.fields(vector))?;
    fields.get(index.as_fixnum()? as usize).copied()
}
