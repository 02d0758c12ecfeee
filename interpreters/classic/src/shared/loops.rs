//! `while`, `dolist` and `dotimes`. None is a function, so no scope rule applies to it.

use lisplab_machine::{Binders, Entry, ExprId, Form, Loop, Order, Syntax};
use lisplab_macros::{Keyword, Lowering, Use};
use lisplab_runtime::{Name, Primitive, Result, Span, Value};

use crate::names::UNARY;

pub(crate) const DOLIST: &str = "(dolist (name list) body …)";
pub(crate) const DOTIMES: &str = "(dotimes (name count) body …)";

pub(super) static KEYWORDS: &[Keyword] = &[
    Keyword::expression("while", "(while test body …)", |cx, form| {
        let (([test], body), span) = (form.at_least()?, form.span);
        let (test, body) = (cx.expression(test)?, cx.statements(body, span)?);
        let result = cx.no_branch(span);
        Ok(repeat(cx, None, [test, body, result], span))
    }),
    DOLIST_IN_BLOCK,
    Keyword::expression("dotimes", DOTIMES, |cx, form| in_nil_block(cx, form, dotimes)),
];

pub(crate) const DOLIST_IN_BLOCK: Keyword =
    Keyword::expression("dolist", DOLIST, |cx, form| in_nil_block(cx, form, dolist));

/// Whether a list goes on.
pub(crate) static GOES_ON: Primitive =
    Primitive::plain("%goes-on?", UNARY, |rt, args| match args[0] {
        tail if tail.is_pair() || tail == Value::NIL => Ok(rt.boolean(tail.is_pair())),
        other => Err(rt.type_error("a list to go through", other)),
    });

fn in_nil_block(
    cx: &mut Lowering,
    form: &Use,
    lower: fn(&mut Lowering, &Use) -> Result<ExprId>,
) -> Result<ExprId> {
    let nil = cx.rt().symbols.intern("nil");
    cx.block(nil, form.span, |cx| lower(cx, form))
}

/// A hidden variable that a loop steps.
struct Cursor {
    name: Name,
    first: ExprId,
    next: ExprId,
}

fn repeat(cx: &mut Lowering, cursor: Option<Cursor>, parts: [ExprId; 3], span: Span) -> ExprId {
    let [test, body, result] = parts;
    let binders: Binders = cursor.iter().map(|cursor| (cursor.name, span)).collect();
    let inits = cursor.iter().map(|cursor| cursor.first).collect();
    let steps = cursor.iter().map(|cursor| cursor.next).collect();
    let (order, entry) = (Order::Left, Entry::Transparent);
    let form = Loop { binders, inits, steps, order, entry, test, ends_when: false, body, result };
    cx.add(Form::Loop(Box::new(form)), span)
}

/// `((name source result …) body …)`, the operands of `dolist` and `dotimes`.
pub(crate) struct Traversal<'a> {
    pub(crate) name: &'a Syntax,
    pub(crate) source: &'a Syntax,
    pub(crate) results: &'a [Syntax],
    pub(crate) body: &'a [Syntax],
}

impl<'a> Traversal<'a> {
    pub(crate) fn parse(form: &'a Use) -> Result<Self> {
        let ([header], body) = form.at_least()?;
        let Some([name, source, results @ ..]) = header.as_list() else {
            return Err(form.expected(header, "a name and what it goes through, in parentheses"));
        };
        form.identifier(name)?;
        Ok(Traversal { name, source, results, body })
    }

    /// `forms`, with the loop's name bound to `value`.
    fn bind(
        &self,
        cx: &mut Lowering,
        form: &Use,
        value: ExprId,
        forms: &[Syntax],
    ) -> Result<ExprId> {
        let frame = cx.open(&[(form.identifier(self.name)?.variable(), self.name.span)])?;
        let body = cx.statements(forms, form.span)?;
        Ok(cx.close_let(frame, vec![value], Entry::Transparent, body, form.span))
    }

    fn result(&self, cx: &mut Lowering, form: &Use, cursor: Name) -> Result<ExprId> {
        if self.results.is_empty() {
            return Ok(cx.no_branch(form.span));
        }
        let last = cx.read(cursor, form.span);
        self.bind(cx, form, last, self.results)
    }
}

pub(crate) fn dolist(cx: &mut Lowering, form: &Use) -> Result<ExprId> {
    let traversal = Traversal::parse(form)?;
    let (tail, span) = (cx.hidden("tail"), traversal.source.span);
    let first = cx.expression(traversal.source)?;
    let [test, element, next] = [(); 3].map(|()| vec![cx.read(tail, span)]);
    let test = cx.primitive_call(&GOES_ON, test, span);
    let (element, next) =
        (cx.library_call("car", element, span), cx.library_call("cdr", next, span));
    let body = traversal.bind(cx, form, element, traversal.body)?;
    let result = traversal.result(cx, form, tail)?;
    Ok(repeat(cx, Some(Cursor { name: tail, first, next }), [test, body, result], form.span))
}

pub(crate) fn dotimes(cx: &mut Lowering, form: &Use) -> Result<ExprId> {
    let traversal = Traversal::parse(form)?;
    let (turn, limit, span) = (cx.hidden("turn"), cx.hidden("count"), traversal.source.span);
    let (count, first) = (cx.expression(traversal.source)?, cx.constant(Value::ZERO, span));
    let operands = vec![cx.read(turn, span), cx.read(limit, span)];
    let test = cx.library_call("<", operands, span);
    let operands = vec![cx.read(turn, span), cx.constant(Value::small(1), span)];
    let (next, current) = (cx.library_call("+", operands, span), cx.read(turn, span));
    let body = traversal.bind(cx, form, current, traversal.body)?;
    let result = traversal.result(cx, form, turn)?;
    let turns =
        repeat(cx, Some(Cursor { name: turn, first, next }), [test, body, result], form.span);
    Ok(cx.with_hidden(&[(limit, count)], turns, form.span))
}
