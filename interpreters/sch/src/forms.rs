//! The special forms, apart from functions and definitions.

use lisplab_library::control::DELAY;
use lisplab_machine::lowering::{Clause, Keyword, Lowering, Surface, Use, binders};
use lisplab_machine::{
    Assign, Binders, Case, Definition, Entry, ExprId, Form, NamedLet, Order, SetGives, Syntax,
};
use lisplab_runtime::{Error, Result, Symbol, Value};

use crate::Sch;
use crate::bodies::{body, define, lambda, named_value};

pub(crate) type Cx<'a> = Lowering<'a, Sch>;

impl Surface for Sch {
    const KEYWORDS: &'static [Keyword<Sch>] = &[
        Keyword { name: "if", usage: "(if test consequent [alternative])", lower: alternative },
        Keyword { name: "quote", usage: "(quote datum), or 'datum", lower: quote },
        Keyword { name: "lambda", usage: "(lambda (parameter …) body …)", lower: lambda },
        Keyword {
            name: "define",
            usage: "(define name value), or (define (name parameter …) body …)",
            lower: define,
        },
        Keyword { name: "set!", usage: "(set! name value)", lower: assignment },
        Keyword { name: "begin", usage: "(begin expression …)", lower: begin },
        Keyword { name: "and", usage: "(and expression …)", lower: connective },
        Keyword { name: "or", usage: "(or expression …)", lower: connective },
        Keyword { name: "cond", usage: "(cond (test expression …) … (else …))", lower: cond },
        Keyword {
            name: "case",
            usage: "(case key ((datum …) expression …) … (else …))",
            lower: case,
        },
        Keyword { name: "let", usage: "(let [name] ((name value) …) body …)", lower: block },
        Keyword { name: "letrec", usage: "(letrec ((name value) …) body …)", lower: letrec },
        Keyword { name: "delay", usage: "(delay expression)", lower: delay },
    ];

    fn is_hidden_by_variable(cx: &Cx, keyword: Symbol) -> bool {
        cx.is_local(keyword) || cx.rt.globals.get(keyword.variable()).is_some()
    }

    fn atom(cx: &mut Cx, form: &Syntax) -> Result<ExprId> {
        let Some(symbol) = form.as_symbol() else { return cx.quotation(form, form.span) };
        match cx.keyword(symbol) {
            None => Ok(cx.add(Form::Variable(symbol.variable()), form.span)),
            Some(Keyword { name, usage, .. }) => {
                let message = format!("{name} is a special form, and has no value");
                Err(Error::syntax(form.span, message).with_help(format!("write {usage}")))
            }
        }
    }
}

fn quote(cx: &mut Cx, form: Use) -> Result<ExprId> {
    if let [datum] = form.operands { cx.quotation(datum, form.span) } else { Err(form.malformed()) }
}

fn alternative(cx: &mut Cx, form: Use) -> Result<ExprId> {
    if !matches!(form.operands.len(), 2 | 3) {
        return Err(form.malformed());
    }
    let parts = cx.exprs(form.operands)?;
    let otherwise = parts.get(2).copied();
    let otherwise = otherwise.unwrap_or_else(|| cx.constant(Value::UNSPECIFIED, form.span));
    Ok(cx.branch(parts[0], parts[1], otherwise, form.span))
}

fn assignment(cx: &mut Cx, form: Use) -> Result<ExprId> {
    let [target, value] = form.operands else { return Err(form.malformed()) };
    let name = binders(cx.rt, [target])?.names[0];
    let (site, value, gives) = (target.span, cx.expr(value)?, SetGives::New);
    let assign = Assign { name, site, global: false, creates: false, value, gives };
    Ok(cx.add(Form::Assign(assign), form.span))
}

fn begin(cx: &mut Cx, form: Use) -> Result<ExprId> {
    cx.sequence(form.operands, Value::UNSPECIFIED, form.span)
}

fn connective(cx: &mut Cx, form: Use) -> Result<ExprId> {
    let (parts, is_and) = (cx.exprs(form.operands)?, form.keyword == "and");
    let lowered = match (parts.is_empty(), is_and) {
        (true, _) => Form::Constant(cx.rt.boolean(is_and)),
        (false, true) => Form::And(parts.into()),
        (false, false) => Form::Or(parts.into()),
    };
    Ok(cx.add(lowered, form.span))
}

/// A clause of a `cond`, lowered but not yet joined to those after it.
enum Arm {
    Else(ExprId),
    Test(ExprId),
    Branch { test: ExprId, then: ExprId },
    Arrow { test: ExprId, receiver: ExprId },
}

fn arm(cx: &mut Cx, form: Use, clause: &Clause) -> Result<Arm> {
    let Some(test) = clause.test else { return consequence(cx, form, clause).map(Arm::Else) };
    let test = cx.expr(test)?;
    Ok(match clause.body {
        [] => Arm::Test(test),
        [arrow, rest @ ..] if cx.is_word("=>", arrow) => match rest {
            [receiver] => Arm::Arrow { test, receiver: cx.expr(receiver)? },
            _ => return Err(form.reject(clause.span, "=> needs exactly one function after it")),
        },
        _ => Arm::Branch { test, then: consequence(cx, form, clause)? },
    })
}

fn consequence(cx: &mut Cx, form: Use, clause: &Clause) -> Result<ExprId> {
    if clause.body.is_empty() {
        return Err(form.reject(clause.span, "this clause needs an expression"));
    }
    cx.sequence(clause.body, Value::UNSPECIFIED, clause.span)
}

fn cond(cx: &mut Cx, form: Use) -> Result<ExprId> {
    let clauses = cx.clauses(form, form.operands)?;
    let arms = clauses.iter().map(|clause| arm(cx, form, clause)).collect::<Result<Vec<_>>>()?;
    let mut rest = cx.constant(Value::UNSPECIFIED, form.span);
    for (arm, &Clause { span, .. }) in arms.into_iter().zip(&clauses).rev() {
        rest = match arm {
            Arm::Else(then) => then,
            Arm::Test(test) => cx.add(Form::Or([test, rest].into()), span),
            Arm::Branch { test, then } => cx.branch(test, then, rest, span),
            Arm::Arrow { test, receiver } => {
                let held = cx.rt.symbols.hidden("test").variable();
                let binding = (Binders::from_iter([(held, span)]), vec![test]);
                cx.bind(binding, Entry::Transparent, span, |cx| {
                    let [test, argument] = [(); 2].map(|()| cx.add(Form::Variable(held), span));
                    let then = cx.call(receiver, vec![argument], span);
                    Ok(cx.branch(test, then, rest, span))
                })?
            }
        };
    }
    Ok(rest)
}

fn case(cx: &mut Cx, form: Use) -> Result<ExprId> {
    let [key, clauses @ ..] = form.operands else { return Err(form.malformed()) };
    let (key, otherwise) = (cx.expr(key)?, cx.constant(Value::UNSPECIFIED, form.span));
    let mut case = Case { key, clauses: Vec::new(), otherwise };
    for clause in cx.clauses(form, clauses)? {
        let then = consequence(cx, form, &clause)?;
        let Some(data) = clause.test else {
            case.otherwise = then;
            break;
        };
        let items = data.as_list();
        let items = items.ok_or_else(|| form.reject(data.span, "a list of data is needed here"))?;
        let data = items.iter().map(|datum| datum.to_datum(cx.rt)).collect::<Result<_>>()?;
        case.clauses.push((data, then));
    }
    Ok(cx.add(Form::Case(case), form.span))
}

fn block(cx: &mut Cx, form: Use) -> Result<ExprId> {
    let [first, forms @ ..] = form.operands else { return Err(form.malformed()) };
    let Some(name) = first.as_symbol() else {
        let (names, inits) = cx.bindings(form, first)?;
        let bindings = (names, cx.exprs(inits)?);
        return cx.bind(bindings, Entry::Scoped, form.span, |cx| body(cx, form, forms));
    };
    let [bindings, forms @ ..] = forms else { return Err(form.malformed()) };
    let (parameters, inits) = cx.bindings(form, bindings)?;
    let inits = cx.exprs(inits)?.into();
    let lambda = cx.within(&binders(cx.rt, [first])?, |cx| {
        cx.function(Some(name), (parameters, false), bindings.span, |cx| body(cx, form, forms))
    })?;
    let (name, site) = (name.variable(), first.span);
    let named = NamedLet { name, site, lambda, inits, order: Order::Left };
    Ok(cx.add(Form::NamedLet(named), form.span))
}

fn letrec(cx: &mut Cx, form: Use) -> Result<ExprId> {
    let [bindings, forms @ ..] = form.operands else { return Err(form.malformed()) };
    let (names, inits) = cx.bindings(form, bindings)?;
    cx.bind_recursively(names.clone(), Entry::Scoped, form.span, |cx| {
        let mut parts = Vec::new();
        for ((name, site), init) in names.names.into_iter().zip(names.sites).zip(inits) {
            let value = named_value(cx, name.symbol(), init)?;
            parts.push(cx.add(Form::Initialize(Definition { name, site, value }), init.span));
        }
        parts.push(body(cx, form, forms)?);
        Ok(parts)
    })
}

/// The promise keeps its expression, to print it.
fn delay(cx: &mut Cx, form: Use) -> Result<ExprId> {
    let [delayed] = form.operands else { return Err(form.malformed()) };
    let thunk = cx.function(None, (Binders::default(), false), form.span, |cx| cx.expr(delayed))?;
    let operands = vec![cx.add(Form::Lambda(thunk), form.span), cx.quotation(delayed, form.span)?];
    Ok(cx.code.add_primitive_call(cx.rt, &DELAY, operands, form.span))
}
