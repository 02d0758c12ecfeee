//! `signal` and `condition-case`. A handler sees an error as a list: its symbol, then its data.

use lisplab_library::control::raise_error;
use lisplab_library::string_of;
use lisplab_library::subset::compute;
use lisplab_machine::Syntax;
use lisplab_macros::{Keyword, Lowering, Use};
use lisplab_runtime::{
    Arity, Control, Error, ErrorKind, Kind, Next, Primitive, Result, Runtime, Value,
};

use super::printing::format_message;
use crate::common_lisp::conditions::as_error;
use crate::names::{BINARY, UNARY};
use crate::shared::symbols::{get, put};
use crate::template::{all, fill};
use crate::textbook::sequences::listed;

pub(super) static KEYWORDS: &[Keyword] = &[
    Keyword::rewriter(
        "condition-case",
        "(condition-case name form (symbol body …) …)",
        condition_case,
    ),
    Keyword::rewriter("ignore-errors", "(ignore-errors form …)", |cx, form| {
        let holes = [&cx.temporary("error", form.span), &all(form.operands())];
        Ok(fill(cx, form.span, "(guard ($0 (t nil)) (progn @1))", &holes))
    }),
];

pub(super) static PROCEDURES: &[Primitive] = &[
    Primitive::control("error", Arity::at_least(1), |cx, args| complain(cx, "error", args)),
    Primitive::control("user-error", Arity::at_least(1), |cx, args| {
        complain(cx, "user-error", args)
    }),
    Primitive::control("signal", BINARY, |cx, args| signal(cx, args[0], args[1])),
    Primitive::plain("error-message-string", UNARY, |rt, args| {
        let (symbol, data) = rt.expect_pair(args[0])?;
        let text = report(rt, symbol, data)?;
        string_of(rt, &text)
    }),
    Primitive::plain("define-error", Arity::between(2, 3), |rt, args| {
        let parents = match args.get(2) {
            Some(&parents) if parents.is_pair() => rt.expect_list(parents)?,
            parent => Vec::from_iter(parent.copied().filter(|&parent| parent != Value::NIL)),
        };
        let mut names = vec![args[0]];
        for parent in parents {
            names.extend(conditions(rt, parent)?);
        }
        names.extend((names.len() == 1).then(|| rt.symbol("error")));
        for (key, value) in [("error-conditions", rt.heap.list(&names)), ("error-message", args[1])]
        {
            let key = rt.symbol(key);
            put(rt, &[args[0], key, value])?;
        }
        Ok(args[1])
    }),
];

/// The symbol of each kind of error, and how its message starts.
static SYMBOLS: &[(ErrorKind, &str, &str)] = &[
    (ErrorKind::DivisionByZero, "arith-error", "Arithmetic error"),
    (ErrorKind::UnboundVariable, "void-variable", "Symbol’s value as variable is void"),
    (ErrorKind::UnboundFunction, "void-function", "Symbol’s function definition is void"),
    (ErrorKind::Type, "wrong-type-argument", "Wrong type argument"),
    (ErrorKind::Range, "args-out-of-range", "Args out of range"),
    (ErrorKind::Arity, "wrong-number-of-arguments", "Wrong number of arguments"),
    (ErrorKind::NotAFunction, "invalid-function", "Invalid function"),
    (ErrorKind::Control, "no-catch", "No catch for tag"),
    (ErrorKind::Read, "invalid-read-syntax", "Invalid read syntax"),
    (ErrorKind::Io, "file-error", "File error"),
];

/// `(%error-list raised)`.
static AS_LIST: Primitive = Primitive::plain("%error-list", UNARY, |rt, args| as_list(rt, args[0]));

/// `(%handles? raised symbols)`.
static HANDLES: Primitive = Primitive::plain("%handles?", BINARY, |rt, args| {
    let list = as_list(rt, args[0])?;
    let mut names = conditions(rt, rt.heap.car(list))?;
    names.push(rt.boolean(true));
    let wanted = if args[1].is_pair() { listed(rt, args[1])? } else { rt.heap.list(&args[1..]) };
    Ok(rt.boolean(rt.heap.items(wanted).any(|name| names.contains(&name))))
});

fn condition_case(cx: &mut Lowering, form: &Use) -> Result<Syntax> {
    let ([name, body], handlers) = form.at_least()?;
    let raised = cx.temporary("error", form.span);
    let name =
        if cx.as_list(name).is_some() { cx.temporary("error", name.span) } else { name.clone() };
    form.identifier(&name)?;
    let [handles, as_list] =
        [&HANDLES, &AS_LIST].map(|primitive| cx.operator(primitive, form.span));
    let mut clauses = Vec::new();
    for handler in handlers {
        let (symbols, forms) = match handler.as_list() {
            Some([symbols, forms @ ..]) if !cx.is_spelt(symbols, ":success") => {
                (symbols, all(forms))
            }
            _ => return Err(form.expected(handler, "a handler (error-symbol body …)")),
        };
        let holes = [&handles, &raised, symbols, &name, &as_list, &forms];
        clauses.push(fill(
            cx,
            handler.span,
            "(($0 $1 (quote $2)) (bind (($3 ($4 $1))) @5))",
            &holes,
        ));
    }
    Ok(fill(cx, form.span, "(guard ($0 @1) $2)", &[&raised, &all(&clauses), body]))
}

fn property(rt: &mut Runtime, symbol: Value, key: &str) -> Result<Value> {
    let key = rt.symbol(key);
    get(rt, &[symbol, key])
}

/// The symbols by which a handler can name an error.
fn conditions(rt: &mut Runtime, symbol: Value) -> Result<Vec<Value>> {
    match property(rt, symbol, "error-conditions")? {
        Value::NIL => Ok(vec![symbol, rt.symbol("error")]),
        names => rt.expect_list(names),
    }
}

fn built_in(
    rt: &Runtime,
    symbol: Value,
) -> Option<&'static (ErrorKind, &'static str, &'static str)> {
    let text = rt.symbols.text(symbol.as_symbol()?);
    SYMBOLS.iter().find(|(_, name, _)| *name == text)
}

fn report(rt: &mut Runtime, symbol: Value, data: Value) -> Result<String> {
    let mut data = rt.expect_list(data).unwrap_or_default();
    let is_plain = symbol == rt.symbol("error") || symbol == rt.symbol("user-error");
    let start = match (property(rt, symbol, "error-message")?, built_in(rt, symbol)) {
        _ if is_plain && data.first().is_some_and(|first| first.is(Kind::String)) => {
            rt.display(data.remove(0))?
        }
        (Value::NIL, Some((.., start))) => (*start).into(),
        (Value::NIL, None) => "peculiar error".into(),
        (start, _) => rt.display(start)?,
    };
    let data: Vec<String> = data.iter().take(50).map(|&each| rt.show_within(each, 1000)).collect();
    Ok(if data.is_empty() { start } else { format!("{start}: {}", data.join(", ")) })
}

fn signal(cx: &mut Control<'_>, symbol: Value, data: Value) -> Result<Next> {
    let kind = built_in(cx.rt, symbol).map_or(ErrorKind::User, |(kind, ..)| *kind);
    let (error, list) =
        (Error::new(kind, report(cx.rt, symbol, data)?), cx.rt.heap.cons(symbol, data));
    raise_error(cx, error, list)
}

fn complain(cx: &mut Control<'_>, symbol: &str, args: &[Value]) -> Result<Next> {
    let text = format_message(cx.rt, args)?;
    let (symbol, data) = (cx.rt.symbol(symbol), cx.rt.heap.list(&[text]));
    signal(cx, symbol, data)
}

fn as_list(rt: &mut Runtime, raised: Value) -> Result<Value> {
    let Some(error) = as_error(rt, raised) else {
        let symbol = rt.symbol("error");
        return Ok(rt.heap.list(&[symbol, raised]));
    };
    let signalled = compute("error-object-irritants", rt, &[raised])?;
    if signalled.is_pair() {
        return Ok(signalled);
    }
    let known = SYMBOLS.iter().find(|(kind, ..)| *kind == error.kind);
    let mut list = vec![rt.symbol(known.map_or("error", |(_, name, _)| name))];
    match error.unbound_name() {
        Some(name) => list.push(name.symbol().into()),
        None if error.kind == ErrorKind::DivisionByZero => {}
        None => list.push(string_of(rt, &error.message)?),
    }
    Ok(rt.heap.list(&list))
}
