//! The special forms, and bodies.

use lisplab_machine::lowering::{
    Keyword, Lowering, Surface, Use, binders, empty_call, lacking_form,
};
use lisplab_machine::{Binders, Check, Definition, Entry, ExprId, Form, Protocol, Syntax};
use lisplab_runtime::{Error, Result, Span, Symbol, Value};

use crate::Deug;

type Cx<'a> = Lowering<'a, Deug>;

/// The words that cannot be variables. Three of them name forms that only a fuller Scheme has.
const RESERVED: [&str; 10] =
    ["cond", "else", "if", "quote", "begin", "let", "let*", "define", "or", "and"];

impl Surface for Deug {
    const KEYWORDS: &'static [Keyword<Deug>] = &[
        Keyword { name: "quote", usage: "(quote datum), or 'datum", lower: quote },
        Keyword { name: "if", usage: "(if test consequent [alternative])", lower: alternative },
        Keyword { name: "cond", usage: "(cond (test expression …) … (else …))", lower: cond },
        Keyword { name: "begin", usage: "(begin expression …)", lower: begin },
        Keyword { name: "let", usage: "(let ((name value) …) body)", lower: block },
        Keyword { name: "define", usage: "(define (name parameter …) body)", lower: misplaced },
    ];

    fn protocol() -> Protocol {
        Protocol { check: Check::Operator, ..Protocol::default() }
    }

    fn atom(cx: &mut Cx, form: &Syntax) -> Result<ExprId> {
        match form.as_symbol() {
            Some(symbol) => {
                check_variable(cx, symbol, form.span)?;
                Ok(cx.add(Form::Variable(symbol.variable()), form.span))
            }
            None => empty_call(form).map_or_else(|| cx.quotation(form, form.span), Err),
        }
    }

    fn operator(cx: &mut Cx, form: &Syntax, _operands: usize) -> Result<ExprId> {
        // No definition can give a meaning to `and`, `or` or `let*`.
        let reserved = form.as_symbol().filter(|&symbol| is_reserved(cx, symbol));
        match reserved.and_then(|symbol| lacking_form(cx.rt, symbol)) {
            Some(error) => Err(error.at(form.span)),
            None => cx.expr(form),
        }
    }
}

fn is_reserved(cx: &Cx, symbol: Symbol) -> bool {
    RESERVED.contains(&cx.rt.symbols.text(symbol))
}

fn check_variable(cx: &Cx, symbol: Symbol, span: Span) -> Result<()> {
    if is_reserved(cx, symbol) {
        let name = cx.rt.symbols.text(symbol);
        return Err(Error::syntax(span, format!("{name} is a keyword, and cannot be a variable")));
    }
    Ok(())
}

fn variables(cx: &Cx, binders: Binders) -> Result<Binders> {
    let mut names = binders.names.iter().zip(&binders.sites);
    names.try_for_each(|(name, &site)| check_variable(cx, name.symbol(), site))?;
    Ok(binders)
}

fn quote(cx: &mut Cx, form: Use) -> Result<ExprId> {
    let [datum] = form.operands else { return Err(form.malformed()) };
    cx.quotation(datum, form.span)
}

fn alternative(cx: &mut Cx, form: Use) -> Result<ExprId> {
    let Some(([test, then], otherwise @ ([] | [_]))) = form.operands.split_first_chunk() else {
        return Err(form.malformed());
    };
    let (test, then) = (cx.expr(test)?, cx.expr(then)?);
    let otherwise = cx.sequence(otherwise, Value::FALSE, form.span)?;
    Ok(cx.branch(test, then, otherwise, form.span))
}

fn cond(cx: &mut Cx, form: Use) -> Result<ExprId> {
    let mut branches = Vec::new();
    for clause in cx.clauses(form, form.operands)? {
        let test = clause.test.map(|test| cx.expr(test)).transpose()?;
        branches.push((test, cx.sequence(clause.body, Value::FALSE, clause.span)?));
    }
    let no_clause = cx.constant(Value::FALSE, form.span);
    Ok(branches.into_iter().rfold(no_clause, |otherwise, (test, then)| {
        test.map_or(then, |test| cx.branch(test, then, otherwise, form.span))
    }))
}

fn begin(cx: &mut Cx, form: Use) -> Result<ExprId> {
    cx.sequence(form.operands, Value::FALSE, form.span)
}

fn block(cx: &mut Cx, form: Use) -> Result<ExprId> {
    let [bindings, forms @ ..] = form.operands else { return Err(form.malformed()) };
    if bindings.as_symbol().is_some() {
        let error = form.reject(bindings.span, "this language has no named let");
        return Err(error.with_help("to make a loop, define a function in the body and call it"));
    }
    let (names, inits) = cx.bindings(form, bindings)?;
    let bindings = (variables(cx, names)?, cx.exprs(inits)?);
    cx.bind(bindings, Entry::Scoped, form.span, |cx| body(cx, form, forms))
}

fn misplaced(cx: &mut Cx, form: Use) -> Result<ExprId> {
    function_name(cx, form)?;
    Err(Error::syntax(form.span, "a definition cannot stand here")
        .with_help("definitions go at top level, or in a body before its first expression"))
}

/// Definitions, which all see each other, and then one or more expressions.
fn body(cx: &mut Cx, owner: Use, forms: &[Syntax]) -> Result<ExprId> {
    let definitions: Vec<Use> = forms.iter().map_while(|form| cx.use_of("define", form)).collect();
    let expressions = &forms[definitions.len()..];
    if expressions.is_empty() {
        let message = format!("the body of this {} needs an expression", owner.keyword);
        return Err(owner.reject(owner.span, message));
    }
    if definitions.is_empty() {
        return cx.sequence(expressions, Value::FALSE, owner.span);
    }
    let names = definitions.iter().map(|&form| function_name(cx, form));
    let names = binders(cx.rt, names.collect::<Result<Vec<_>>>()?)?;
    cx.bind_recursively(names, Entry::Transparent, owner.span, |cx| {
        let mut parts = Vec::new();
        for form in definitions {
            let definition = definition(cx, form)?;
            parts.push(cx.add(Form::Initialize(definition), form.span));
        }
        parts.extend(cx.exprs(expressions)?);
        Ok(parts)
    })
}

/// The first word in the heading of a definition.
pub(crate) fn function_name<'s>(cx: &Cx, form: Use<'s>) -> Result<&'s Syntax> {
    let heading = form.operands.first().ok_or_else(|| form.malformed())?;
    match heading.split_tail() {
        ([name, ..], None) => variables(cx, binders(cx.rt, [name])?).map(|_| name),
        ([_, ..], Some(_)) => {
            Err(form.reject(heading.span, "this language has no rest parameters"))
        }
        ([], _) => Err(form
            .reject(heading.span, "only a function can be defined")
            .with_help("give a name to any other value with let")),
    }
}

/// A definition that [`function_name`] has accepted.
pub(crate) fn definition(cx: &mut Cx, form: Use) -> Result<Definition> {
    let [heading, forms @ ..] = form.operands else { return Err(form.malformed()) };
    let Some([name, parameters @ ..]) = heading.as_list() else { return Err(form.malformed()) };
    let symbol = name.as_symbol().ok_or_else(|| form.malformed())?;
    let parameters = (variables(cx, binders(cx.rt, parameters)?)?, false);
    let function =
        cx.function(Some(symbol), parameters, heading.span, |cx| body(cx, form, forms))?;
    let value = cx.add(Form::Lambda(function), form.span);
    Ok(Definition { name: symbol.variable(), site: name.span, value })
}
