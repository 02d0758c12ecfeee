//! The special forms.

use lisplab_machine::lowering::{Keyword, Lowering, Surface, Use, binders, empty_call, walk};
use lisplab_machine::{Definition, Entry, ExprId, Form, Shape, Syntax};
use lisplab_runtime::{Arity, Error, ErrorKind, Kind, Primitive, Result, Span, Symbol, Value};

use crate::{Minus, by_name};

pub(crate) type Cx<'a> = Lowering<'a, Minus>;

impl Surface for Minus {
    const KEYWORDS: &'static [Keyword<Minus>] = &[
        Keyword { name: "val", usage: "(val name value rest)", lower: val },
        Keyword {
            name: "def",
            usage: "(def name expression rest), or (def (name parameter …) body rest)",
            lower: def,
        },
        Keyword { name: "lambda", usage: "(lambda (parameter …) body)", lower: lambda },
        Keyword { name: "quote", usage: "(quote datum), or 'datum", lower: quote },
        Keyword { name: "if", usage: "(if test consequent alternative)", lower: alternative },
        Keyword { name: "cond", usage: "(cond (test value) … (else value))", lower: cond },
        Keyword { name: "and", usage: "(and first second)", lower: and },
        Keyword { name: "or", usage: "(or first second)", lower: or },
    ];

    fn atom(cx: &mut Cx, form: &Syntax) -> Result<ExprId> {
        match form.as_symbol() {
            Some(name) => Ok(by_name::reference(cx, name, form.span, false)),
            None => empty_call(form).map_or_else(|| datum(cx, form, form.span), Err),
        }
    }

    fn operator(cx: &mut Cx, form: &Syntax, operands: usize) -> Result<ExprId> {
        match form.as_symbol() {
            Some(name) => Ok(by_name::reference(cx, name, form.span, operands > 0)),
            None => cx.expr(form),
        }
    }
}

/// A constant, which must be made of values that the language has.
fn datum(cx: &mut Cx, form: &Syntax, span: Span) -> Result<ExprId> {
    let mut stranger = None;
    walk(std::slice::from_ref(form), |part| {
        let belongs = match part.shape {
            Shape::Symbol(_) | Shape::List(_) | Shape::TooDeep(_) => true,
            Shape::Constant(value) => {
                value.as_fixnum().is_some() || value.is(Kind::BigInteger) || value.is(Kind::String)
            }
            Shape::Dotted(_) | Shape::Vector(_) | Shape::Circular(_) => false,
        };
        stranger = stranger.or((!belongs).then_some(part.span));
        belongs
    });
    match stranger {
        None => cx.quotation(form, span),
        Some(span) => Err(Error::syntax(span, "this language has no such value")
            .with_help("its values are integers, strings, symbols, lists and functions")),
    }
}

/// The name that a `val` or a `def` binds, and where that is written.
fn target(form: Use) -> Result<(Symbol, Span)> {
    let first = form.operands.first().ok_or_else(|| form.malformed())?;
    let heading = first.as_list().filter(|_| form.keyword == "def");
    let name = heading.and_then(<[Syntax]>::first).unwrap_or(first);
    let symbol = name.as_symbol().ok_or_else(|| form.reject(name.span, "a name is needed here"))?;
    Ok((symbol, name.span))
}

/// The last operand of a `val` or a `def` that is not at top level.
fn rest(form: Use<'_>) -> Result<&Syntax> {
    match form.operands {
        [_, _, rest] => Ok(rest),
        [_, _] => Err(form.malformed().with_help("only at top level can the rest be left out")),
        _ => Err(form.malformed()),
    }
}

/// The name and the value of a `val` that has at least two operands.
pub(crate) fn by_value(cx: &mut Cx, form: Use) -> Result<Definition> {
    let (name, site) = target(form)?;
    let value = match cx.use_of("lambda", &form.operands[1]) {
        Some(lambda) => named_lambda(cx, Some(name), lambda)?,
        None => cx.expr(&form.operands[1])?,
    };
    Ok(Definition { name: name.variable(), site, value })
}

/// The name and the value of a `def` that has at least two operands.
///
/// A `lambda` is not suspended: whenever it is evaluated, it gives the same function.
pub(crate) fn by_name(cx: &mut Cx, form: Use) -> Result<Definition> {
    let (name, site) = target(form)?;
    let (heading, expr) = (&form.operands[0], &form.operands[1]);
    let value = match (heading.as_list(), cx.use_of("lambda", expr)) {
        (Some(words), _) => function(cx, Some(name), (&words[1..], heading.span), expr)?,
        (None, Some(lambda)) => named_lambda(cx, Some(name), lambda)?,
        (None, None) => by_name::suspension(cx, name, site, expr)?,
    };
    Ok(Definition { name: name.variable(), site, value })
}

fn val(cx: &mut Cx, form: Use) -> Result<ExprId> {
    let rest = rest(form)?;
    let Definition { name, site, value } = by_value(cx, form)?;
    let binding = ([(name, site)].into_iter().collect(), vec![value]);
    cx.bind(binding, Entry::Transparent, form.span, |cx| cx.expr(rest))
}

fn def(cx: &mut Cx, form: Use) -> Result<ExprId> {
    let (rest, (name, site)) = (rest(form)?, target(form)?);
    let binder = [(name.variable(), site)].into_iter().collect();
    cx.bind_recursively(binder, Entry::Transparent, form.span, |cx| {
        let definition = by_name(cx, form)?;
        Ok(vec![cx.add(Form::Initialize(definition), form.span), cx.expr(rest)?])
    })
}

fn lambda(cx: &mut Cx, form: Use) -> Result<ExprId> {
    named_lambda(cx, None, form)
}

fn named_lambda(cx: &mut Cx, name: Option<Symbol>, form: Use) -> Result<ExprId> {
    let [heading, body] = form.operands else { return Err(form.malformed()) };
    let parameters = heading.as_list();
    let parameters =
        parameters.ok_or_else(|| form.reject(heading.span, "the parameters must be a list"))?;
    function(cx, name, (parameters, heading.span), body)
}

fn function(
    cx: &mut Cx,
    name: Option<Symbol>,
    (parameters, span): (&[Syntax], Span),
    body: &Syntax,
) -> Result<ExprId> {
    let parameters = (binders(cx.rt, parameters)?, false);
    let function = cx.function(name, parameters, span, |cx| cx.expr(body))?;
    Ok(cx.add(Form::Lambda(function), span))
}

fn quote(cx: &mut Cx, form: Use) -> Result<ExprId> {
    match form.operands {
        [quoted] => datum(cx, quoted, form.span),
        _ => Err(form.malformed()),
    }
}

/// The operands of a form that has exactly `N`, all expressions.
fn operands<const N: usize>(cx: &mut Cx, form: Use) -> Result<[ExprId; N]> {
    if form.operands.len() != N {
        return Err(form.malformed());
    }
    cx.exprs(form.operands)?.try_into().map_err(|_| form.malformed())
}

fn alternative(cx: &mut Cx, form: Use) -> Result<ExprId> {
    let [test, then, otherwise] = operands(cx, form)?;
    Ok(cx.branch(test, then, otherwise, form.span))
}

fn and(cx: &mut Cx, form: Use) -> Result<ExprId> {
    let ([first, second], no) = (operands(cx, form)?, cx.constant(Value::ZERO, form.span));
    Ok(cx.branch(first, second, no, form.span))
}

fn or(cx: &mut Cx, form: Use) -> Result<ExprId> {
    let ([first, second], yes) = (operands(cx, form)?, cx.constant(Value::small(1), form.span));
    Ok(cx.branch(first, yes, second, form.span))
}

/// Every expression must have a value, so the last `if` of a `cond` needs its alternative too.
static NO_CLAUSE: Primitive = Primitive::plain("%no-clause", Arity::exactly(0), |_, _| {
    Err(Error::new(ErrorKind::Syntax, "no test of this cond is true, and it has no else clause"))
});

fn cond(cx: &mut Cx, form: Use) -> Result<ExprId> {
    let mut branches = Vec::new();
    for clause in cx.clauses(form, form.operands)? {
        let [value] = clause.body else {
            return Err(form.reject(clause.span, "a clause is a test and exactly one expression"));
        };
        branches.push((clause.test.map(|test| cx.expr(test)).transpose()?, cx.expr(value)?));
    }
    let mut result = cx.code.add_primitive_call(cx.rt, &NO_CLAUSE, Vec::new(), form.span);
    for (test, value) in branches.into_iter().rev() {
        result = test.map_or(value, |test| cx.branch(test, value, result, form.span));
    }
    Ok(result)
}
