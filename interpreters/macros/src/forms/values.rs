//! The forms that bind multiple values.
//!
//! Each receives the values in hidden variables, and only then binds the program's own.

use lisplab_machine::{Entry, ExprId, Syntax};
use lisplab_runtime::{Arity, Name, Result, Span, Value};

use super::lets::binding_list;
use crate::{Binder, Body, Claims, Keyword, Lowering, Use};

pub(super) static KEYWORDS: &[Keyword] = &[
    Keyword::expression(
        "let-values",
        "(let-values (((name …) values) …) body …)",
        |cx, form| {
            let (bindings, body) = bindings(cx, form)?;
            bind(cx, form, std::iter::once(&bindings[..]), body)
        },
    ),
    Keyword::expression(
        "let*-values",
        "(let*-values (((name …) values) …) body …)",
        |cx, form| {
            let (bindings, body) = bindings(cx, form)?;
            bind(cx, form, bindings.chunks(1), body)
        },
    ),
    Keyword::expression("receive", "(receive (name …) values body …)", |cx, form| {
        let ([formals, values], body) = form.at_least()?;
        bind(cx, form, std::iter::once(&[(formals, values)][..]), body)
    }),
    Keyword::definition("define-values", "(define-values (name …) values)", define)
        .claiming(Claims::Variables),
];

/// A list of names, and the expression that gives their values.
type Binding<'a> = (&'a Syntax, &'a Syntax);

/// The names that receive the values of one expression.
struct Formals {
    binders: Vec<Binder>,
    temporaries: Vec<Name>,
    arity: Arity,
    span: Span,
}

impl Formals {
    fn parse(cx: &mut Lowering, form: &Use, list: &Syntax) -> Result<Formals> {
        let (names, rest) = list.split_tail();
        let binder = |name| Ok((form.identifier(name)?.variable(), name.span));
        let binders: Vec<Binder> = names.iter().chain(rest).map(binder).collect::<Result<_>>()?;
        let temporaries = binders.iter().map(|_| cx.hidden("value")).collect();
        let arity = Arity { required: names.len(), optional: 0, rest: rest.is_some() };
        Ok(Formals { binders, temporaries, arity, span: list.span })
    }

    fn read(&self, cx: &mut Lowering) -> Vec<ExprId> {
        self.temporaries.iter().map(|&name| cx.read(name, self.span)).collect()
    }

    /// `body`, with the temporaries bound to the values of `producer`.
    fn receive(&self, cx: &mut Lowering, producer: ExprId, body: ExprId) -> ExprId {
        let span = cx.evaluator.code[producer].span;
        let receiver = cx.receiver(&self.temporaries, self.arity, body, self.span);
        let operands = vec![cx.thunk(producer), receiver];
        cx.library_call("call-with-values", operands, span)
    }
}

fn bindings<'a>(cx: &Lowering, form: &'a Use) -> Result<(Vec<Binding<'a>>, &'a [Syntax])> {
    let ([list], body) = form.at_least()?;
    let bindings = binding_list(cx, form, list)?.iter().map(|part| match part.as_list() {
        Some([formals, values]) => Ok((formals, values)),
        _ => Err(form.expected(part, "a binding ((name …) values)")),
    });
    Ok((bindings.collect::<Result<_>>()?, body))
}

/// Makes one scope, inside the one before, for each of the `groups`.
fn bind<'a>(
    cx: &mut Lowering,
    form: &Use,
    groups: impl Iterator<Item = &'a [Binding<'a>]>,
    body: &[Syntax],
) -> Result<ExprId> {
    let mut scopes = Vec::new();
    for group in groups {
        let (mut received, mut binders) = (Vec::new(), Vec::new());
        for (list, values) in group {
            let formals = Formals::parse(cx, form, list)?;
            binders.extend(&formals.binders);
            received.push((formals, cx.expression(values)?));
        }
        scopes.push((cx.open(&binders)?, received));
    }
    let mut body = cx.body(form, body)?;
    for (frame, received) in scopes.into_iter().rev() {
        let inits = received.iter().flat_map(|(formals, _)| formals.read(cx)).collect();
        body = cx.close_let(frame, inits, Entry::Scoped, body, form.span);
        for turn in (0..received.len()).rev() {
            let (formals, producer) =
                &received[cx.settings().protocol.order.position(turn, received.len())];
            body = formals.receive(cx, *producer, body);
        }
    }
    Ok(body)
}

fn define(cx: &mut Lowering, form: &Use, body: &mut Body) -> Result<()> {
    let [list, values] = form.exactly()?;
    let formals = Formals::parse(cx, form, list)?;
    let targets = formals.binders.iter().map(|&(name, site)| cx.declare(body, name, site));
    let targets = targets.collect::<Result<Vec<_>>>()?;
    let (values, span) = (values.clone(), form.span);
    body.then(move |cx| {
        // A variable cannot be initialised from inside the receiver, so the values leave in a vector.
        let (producer, received) = (cx.expression(&values)?, formals.read(cx));
        let vector = cx.library_call("vector", received, span);
        let (held, vector) = (cx.hidden("values"), formals.receive(cx, producer, vector));
        let mut parts = Vec::new();
        for (index, target) in targets.into_iter().enumerate() {
            let operands = vec![cx.read(held, span), cx.constant(Value::count(index), span)];
            let value = cx.library_call("vector-ref", operands, span);
            parts.push(cx.initialize(target, value, span));
        }
        let parts = cx.sequence(parts, span);
        Ok(cx.with_hidden(&[(held, vector)], parts, span))
    });
    Ok(())
}
