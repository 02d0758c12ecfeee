//! `setf`, and the forms that update a place.
//!
//! ```text
//! (incf (aref v (f)))   ──▶   (bind ((a v) (i (f))) (aset a i (+ (aref a i) 1)))
//! ```
//!
//! A place that is not built in is set by the function called `(setf name)`.

use lisplab_library::subset::compute;
use lisplab_machine::{Shape, Syntax};
use lisplab_macros::{Claims, Keyword, Lowering, Use};
use lisplab_runtime::{Arity, Primitive, Result, Runtime, Span, Symbol, Value};

use super::keys::optional;
use super::{hash_tables, lists, searching, sequences};
use crate::emacs::lists::put_in_alist;
use crate::names::{BINARY, TERNARY};
use crate::shared::lists::is_list;
use crate::shared::statements::pairs;
use crate::shared::symbols;
use crate::template::{all, fill};

pub(super) const SETF: Keyword = Keyword::rewriter("setf", "(setf place value …)", |cx, form| {
    let mut parts = Vec::new();
    for [place, value] in pairs(form)? {
        let place = Place::parse(cx, form, place)?;
        let store = place.store(cx, value);
        parts.push(bound(cx, form, &place.bindings, &store));
    }
    Ok(fill(cx, form.span, "(progn @0)", &[&all(&parts)]))
})
.claiming(Claims::Assignments);

pub(super) const PSETF: Keyword =
    Keyword::rewriter("psetf", "(psetf place value …)", |cx, form| {
        let assignments = pairs(form)?
            .iter()
            .map(|[place, value]| Ok((Place::parse(cx, form, place)?, value.clone())));
        let assignments = assignments.collect::<Result<_>>()?;
        Ok(in_parallel(cx, form, assignments))
    })
    .claiming(Claims::Assignments);

pub(super) const PUSH: Keyword = Keyword::rewriter("push", "(push item place)", |cx, form| {
    let [item, place] = form.exactly()?;
    prepend(cx, form, [item, place], |cx, item, list| {
        fill(cx, form.span, "(cons $0 $1)", &[item, list])
    })
});

pub(super) const POP: Keyword = Keyword::rewriter("pop", "(pop place)", |cx, form| {
    let place = Place::parse(cx, form, &form.exactly::<1>()?[0])?;
    let list = cx.temporary("list", form.span);
    let rest = fill(cx, form.span, "(cdr $0)", &[&list]);
    let holes = [&all(&place.bindings), &list, &place.read, &place.store(cx, &rest)];
    Ok(fill(cx, form.span, "(bind (@0 ($1 $2)) $3 (car $1))", &holes))
});

/// Emacs's `cl-letf`: gives each place a value for as long as the body runs.
pub(crate) const LETF: Keyword =
    Keyword::rewriter("cl-letf", "(cl-letf ((place value) …) body …)", |cx, form| {
        let ([list], body) = form.at_least()?;
        let [mut held, mut variables, mut stores, mut restores] = [const { Vec::new() }; 4];
        for binding in cx.as_list(list).ok_or_else(|| form.expected(list, "a list of bindings"))? {
            let Some([place, value]) = binding.as_list() else {
                return Err(form.expected(binding, "a binding (place value)"));
            };
            let place = Place::parse(cx, form, place)?;
            held.extend_from_slice(&place.bindings);
            let new = hold(cx, value, &mut held);
            if place.write.is_none() {
                variables.push(all(&[place.read, new]));
            } else {
                let old = hold(cx, &place.read, &mut held);
                stores.push(place.store(cx, &new));
                restores.push(place.store(cx, &old));
            }
        }
        let holes = [&held[..], &variables, &stores, body, &restores].map(all);
        let template = "(bind $0 (unwind-protect (bind $1 @2 @3) @4))";
        Ok(fill(cx, form.span, template, &holes.each_ref()))
    });

static WITHOUT_PROPERTY: Primitive = Primitive::plain("remf", BINARY, lists::without_property);
static HAS_PROPERTY: Primitive = Primitive::plain("remf", BINARY, |rt, args| {
    lists::plist_tail(rt, args[0], args[1]).map(|tail| rt.boolean(tail.is_pair()))
});
static ADJOIN: Primitive = Primitive::control("pushnew", Arity::at_least(2), searching::adjoin);

pub(super) static BORROWED: &[Keyword] = &[
    PSETF,
    Keyword::rewriter("shiftf", "(shiftf place … value)", |cx, form| {
        let [places @ .., last] = form.operands() else { return Err(form.malformed()) };
        let places = places.iter().map(|place| Place::parse(cx, form, place));
        let places = places.collect::<Result<Vec<Place>>>()?;
        let mut bindings: Vec<Syntax> = places.iter().flat_map(|it| it.bindings.clone()).collect();
        let reads = places.iter().map(|place| &place.read).chain([last]);
        let values: Vec<Syntax> = reads.map(|read| hold(cx, read, &mut bindings)).collect();
        let stores = places.iter().zip(&values[1..]).map(|(place, value)| place.store(cx, value));
        let stores = all(&stores.collect::<Vec<Syntax>>());
        Ok(fill(cx, form.span, "(bind $0 @1 $2)", &[&all(&bindings), &stores, &values[0]]))
    }),
    Keyword::rewriter("incf", "(incf place) or (incf place amount)", |cx, form| {
        adjust(cx, form, "(+ $0 $1)")
    }),
    Keyword::rewriter("decf", "(decf place) or (decf place amount)", |cx, form| {
        adjust(cx, form, "(- $0 $1)")
    }),
    Keyword::rewriter("pushnew", "(pushnew item place)", |cx, form| {
        let (([item, place], keys), adjoin) = (form.at_least()?, cx.operator(&ADJOIN, form.span));
        prepend(cx, form, [item, place], |cx, item, list| {
            fill(cx, form.span, "($0 $1 $2 @3)", &[&adjoin, item, list, &all(keys)])
        })
    }),
    Keyword::rewriter("remf", "(remf place key)", |cx, form| {
        let ([place, key], span) = (form.exactly()?, form.span);
        let mut place = Place::parse(cx, form, place)?;
        let key = hold(cx, key, &mut place.bindings);
        let [test, rest] = [&HAS_PROPERTY, &WITHOUT_PROPERTY].map(|primitive| {
            Syntax::list(vec![cx.operator(primitive, span), place.read.clone(), key.clone()], span)
        });
        let holes = [&all(&place.bindings), &test, &place.store(cx, &rest)];
        Ok(fill(cx, span, "(bind $0 (when $1 $2 t))", &holes))
    }),
    Keyword::rewriter("rotatef", "(rotatef place …)", |cx, form| {
        let places = form.operands().iter().map(|place| Place::parse(cx, form, place));
        let places = places.collect::<Result<Vec<Place>>>()?;
        let values: Vec<Syntax> = places.iter().map(|place| place.read.clone()).collect();
        let assignments = places.into_iter().zip(values.into_iter().cycle().skip(1)).collect();
        Ok(in_parallel(cx, form, assignments))
    }),
];

/// Each takes the arguments of the accessor of its name, and then the new value.
static SETTERS: &[Primitive] = &[
    Primitive::plain("car", BINARY, |rt, args| giving_value("set-car!", rt, args)),
    Primitive::plain("cdr", BINARY, |rt, args| giving_value("set-cdr!", rt, args)),
    Primitive::plain("nth", TERNARY, |rt, args| {
        giving_value("list-set!", rt, &[args[1], args[0], args[2]])
    }),
    Primitive::plain("elt", TERNARY, |rt, args| {
        if is_list(args[0]) {
            giving_value("list-set!", rt, args)
        } else {
            sequences::aset(rt, args)
        }
    }),
    Primitive::plain("aref", Arity::at_least(3), sequences::aset),
    Primitive::plain("svref", TERNARY, sequences::aset),
    Primitive::plain("char", TERNARY, sequences::aset),
    Primitive::plain("gethash", Arity::between(3, 4), hash_tables::set),
    Primitive::plain("get", Arity::between(3, 4), symbols::put),
    Primitive::control("symbol-value", BINARY, symbols::set),
    Primitive::control("symbol-function", BINARY, symbols::fset),
    Primitive::control("fdefinition", BINARY, symbols::fset),
    Primitive::plain("symbol-plist", BINARY, symbols::set_plist),
    Primitive::plain("subseq", Arity::between(3, 4), |rt, args| {
        let (new, args) = (args[args.len() - 1], &args[..args.len() - 1]);
        let bounds = [args[1], optional(args, 2), Value::NIL, Value::NIL];
        sequences::replace(rt, args[0], new, bounds).map(|_| new)
    }),
];

/// As [`SETTERS`], but each gives a new list for the place that is the accessor's list.
static PUT_IN_PLIST: Primitive = Primitive::plain("getf", Arity::between(3, 4), lists::putf);
static PUT_TAIL: Primitive = Primitive::plain("nthcdr", TERNARY, lists::put_tail);
static PUT_IN_ALIST: Primitive = Primitive::plain("alist-get", Arity::between(3, 6), put_in_alist);

const ORDINALS: [&str; 10] =
    ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];

fn giving_value(setter: &str, rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    compute(setter, rt, args).map(|_| args[args.len() - 1])
}

/// The name of the function that sets the place `(accessor …)`. It takes the new value first.
pub(crate) fn setter_name(cx: &mut Lowering, accessor: Symbol) -> Symbol {
    let name = format!("(setf {})", cx.text(accessor));
    cx.rt().symbols.intern(&name)
}

/// Somewhere that a value is kept.
struct Place {
    /// Temporaries for its subforms, each of which must be evaluated once.
    bindings: Vec<Syntax>,
    /// What gives its value.
    read: Syntax,
    /// A temporary for the new value and the code that stores that, unless it is a variable.
    write: Option<(Syntax, Syntax)>,
}

impl Place {
    fn parse(cx: &mut Lowering, form: &Use, written: &Syntax) -> Result<Place> {
        cx.nested(written.span, |cx| {
            if written.as_symbol().is_some() {
                return Ok(Place { bindings: Vec::new(), read: written.clone(), write: None });
            } else if let Some(expansion) = cx.expand_once(written)? {
                return Place::parse(cx, form, &expansion);
            }
            match written.as_list() {
                Some([head @ Syntax { shape: Shape::Symbol(accessor), .. }, arguments @ ..])
                    if cx.as_keyword(head).is_none() =>
                {
                    Place::accessed(cx, form, *accessor, arguments, written.span)
                }
                _ => Err(form.expected(written, "a variable, or a place such as (car x)")),
            }
        })
    }

    fn accessed(
        cx: &mut Lowering,
        form: &Use,
        accessor: Symbol,
        arguments: &[Syntax],
        span: Span,
    ) -> Result<Place> {
        let name = cx.text(accessor).trim_start_matches("cl-").to_owned();
        if let Some((simpler, arguments)) = simplified(cx, &name, arguments, span) {
            return Place::accessed(cx, form, simpler, &arguments, span);
        }
        let holder = match name.as_str() {
            "getf" | "plist-get" => Some((0, &PUT_IN_PLIST)),
            "nthcdr" => Some((1, &PUT_TAIL)),
            "alist-get" => Some((1, &PUT_IN_ALIST)),
            _ => None,
        };
        let (mut bindings, mut operands, mut inner) = (Vec::new(), Vec::new(), None);
        for (index, argument) in arguments.iter().enumerate() {
            if let Some((_, updater)) = holder.filter(|(position, _)| *position == index) {
                let place = Place::parse(cx, form, argument)?;
                bindings.extend_from_slice(&place.bindings);
                operands.push(place.read.clone());
                inner = Some((place, updater));
            } else {
                operands.push(hold(cx, argument, &mut bindings));
            }
        }
        let (operands, new) = (all(&operands), cx.temporary("value", span));
        let call = |cx: &mut Lowering, primitive| {
            let operator = cx.operator(primitive, span);
            fill(cx, span, "($0 @1 $2)", &[&operator, &operands, &new])
        };
        let write = if let Some((place, updater)) = inner {
            let list = call(cx, updater);
            let store = place.store(cx, &list);
            fill(cx, span, "(progn $0 $1)", &[&store, &new])
        } else if let Some(setter) = SETTERS.iter().find(|setter| setter.name == name) {
            call(cx, setter)
        } else {
            let setter = Syntax::symbol(setter_name(cx, accessor), span);
            fill(cx, span, "($0 $1 @2)", &[&setter, &new, &operands])
        };
        let read = fill(cx, span, "($0 @1)", &[&Syntax::symbol(accessor, span), &operands]);
        Ok(Place { bindings, read, write: Some((new, write)) })
    }

    /// The code that stores `value` here, and gives it.
    fn store(&self, cx: &mut Lowering, value: &Syntax) -> Syntax {
        match &self.write {
            None => fill(cx, self.read.span, "(setq $0 $1)", &[&self.read, value]),
            Some((new, write)) => {
                fill(cx, self.read.span, "(bind (($0 $1)) $2)", &[new, value, write])
            }
        }
    }
}

/// `(second x)` as `(nth 1 x)`, and `(cadr x)` as `(car (cdr x))`.
fn simplified(
    cx: &mut Lowering,
    name: &str,
    arguments: &[Syntax],
    span: Span,
) -> Option<(Symbol, Vec<Syntax>)> {
    let [list] = arguments else { return None };
    let (accessor, arguments) = if name == "rest" {
        ("cdr".into(), vec![list.clone()])
    } else if let Some(index) = ORDINALS.iter().position(|&ordinal| ordinal == name) {
        ("nth".into(), vec![Syntax::constant(Value::count(index), span), list.clone()])
    } else {
        let path = name.strip_prefix('c')?.strip_suffix('r')?;
        if !(2..=4).contains(&path.len()) || !path.chars().all(|step| "ad".contains(step)) {
            return None;
        }
        let (last, earlier) = path.split_at(1);
        (format!("c{last}r"), vec![fill(cx, span, &format!("(c{earlier}r $0)"), &[list])])
    };
    Some((cx.rt().symbols.intern(&accessor), arguments))
}

/// A temporary that `bindings` now give the value of `form`.
pub(crate) fn hold(cx: &mut Lowering, form: &Syntax, bindings: &mut Vec<Syntax>) -> Syntax {
    let temporary = cx.temporary("value", form.span);
    bindings.push(Syntax::list(vec![temporary.clone(), form.clone()], form.span));
    temporary
}

fn bound(cx: &mut Lowering, form: &Use, bindings: &[Syntax], body: &Syntax) -> Syntax {
    fill(cx, form.span, "(bind $0 $1)", &[&all(bindings), body])
}

fn adjust(cx: &mut Lowering, form: &Use, template: &str) -> Result<Syntax> {
    let one = Syntax::constant(Value::small(1), form.span);
    let ([place], amount @ ([] | [_])) = form.at_least()? else { return Err(form.malformed()) };
    let place = Place::parse(cx, form, place)?;
    let value = fill(cx, form.span, template, &[&place.read, amount.first().unwrap_or(&one)]);
    let store = place.store(cx, &value);
    Ok(bound(cx, form, &place.bindings, &store))
}

fn prepend(
    cx: &mut Lowering,
    form: &Use,
    [item, place]: [&Syntax; 2],
    join: impl FnOnce(&mut Lowering, &Syntax, &Syntax) -> Syntax,
) -> Result<Syntax> {
    let (place, mut bindings) = (Place::parse(cx, form, place)?, Vec::new());
    let item = if place.write.is_some() { hold(cx, item, &mut bindings) } else { item.clone() };
    bindings.extend_from_slice(&place.bindings);
    let list = join(cx, &item, &place.read);
    let store = place.store(cx, &list);
    Ok(bound(cx, form, &bindings, &store))
}

/// Computes all the values, and only then stores them.
fn in_parallel(cx: &mut Lowering, form: &Use, assignments: Vec<(Place, Syntax)>) -> Syntax {
    let mut bindings: Vec<Syntax> =
        assignments.iter().flat_map(|(place, _)| place.bindings.clone()).collect();
    let mut stores = Vec::new();
    for (place, value) in &assignments {
        let value = hold(cx, value, &mut bindings);
        stores.push(place.store(cx, &value));
    }
    fill(cx, form.span, "(bind $0 @1 nil)", &[&all(&bindings), &all(&stores)])
}
