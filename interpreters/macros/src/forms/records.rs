//! `define-record-type`.

use lisplab_library::records::{RECORD_PROCEDURE, RECORD_TYPE, operation};
use lisplab_machine::{Shape, Syntax};
use lisplab_runtime::{Error, Result, Symbol, Value};
use rustc_hash::FxHashMap;

use crate::{Body, Claims, Keyword, Lowering, Use};

pub(super) static KEYWORDS: &[Keyword] = &[Keyword::definition(
    "define-record-type",
    "(define-record-type name (constructor field …) predicate (field accessor modifier) …)",
    define,
)
.claiming(Claims::Record)];

/// A procedure to define: its name, its [`operation`], and the positions of the fields concerned.
type Procedure = (Syntax, Value, Vec<usize>);

#[derive(Default)]
struct Fields {
    names: Vec<Symbol>,
    positions: FxHashMap<Symbol, usize>,
    procedures: Vec<Procedure>,
}

fn define(cx: &mut Lowering, form: &Use, body: &mut Body) -> Result<()> {
    let ([name, constructor, predicate], fields) = form.at_least()?;
    let name = match name.as_list() {
        Some([name]) => name,
        _ => name,
    };
    let (symbol, span) = (form.identifier(name)?, form.span);
    let fields = parse_fields(cx, form, fields)?;
    let stem = cx.text(symbol).trim_start_matches('<').trim_end_matches('>').to_owned();

    let mut procedures = Vec::new();
    if let Some([name, arguments @ ..]) = constructor.as_list() {
        procedures.push((
            name.clone(),
            operation::CONSTRUCT,
            positions(cx, form, &fields, arguments)?,
        ));
    } else if let Some(name) = optional_name(cx, constructor, &format!("make-{stem}")) {
        procedures.push((name, operation::CONSTRUCT, (0..fields.names.len()).collect()));
    }
    let predicate = optional_name(cx, predicate, &format!("{stem}?"));
    procedures.extend(predicate.map(|name| (name, operation::TEST, Vec::new())));
    procedures.extend(fields.procedures);

    // The constructor may take the type's own name.
    let space = cx.function_space();
    let is_taken = |(name, ..): &Procedure| {
        name.as_symbol().map(|name| name.within(space)) == Some(symbol.variable())
    };
    let own =
        (!procedures.iter().any(is_taken)).then(|| cx.declare(body, symbol.variable(), name.span));
    let own = own.transpose()?;
    let mut targets = Vec::new();
    for (name, ..) in &procedures {
        targets.push(cx.declare(body, form.identifier(name)?.within(space), name.span)?);
    }

    body.then(move |cx| {
        let names = std::iter::once(symbol).chain(fields.names);
        let names = names.map(|name| cx.quote_symbol(name, span)).collect();
        let (held, record_type) = (cx.hidden("type"), cx.primitive_call(&RECORD_TYPE, names, span));
        let mut parts = Vec::new();
        if let Some(own) = own {
            let value = cx.read(held, span);
            parts.push(cx.initialize(own, value, span));
        }
        for ((name, operation, positions), target) in procedures.into_iter().zip(targets) {
            let mut operands =
                vec![cx.quote(&name)?, cx.constant(operation, span), cx.read(held, span)];
            operands.extend(positions.into_iter().map(|at| cx.constant(Value::count(at), span)));
            let procedure = cx.primitive_call(&RECORD_PROCEDURE, operands, span);
            parts.push(cx.initialize(target, procedure, span));
        }
        let parts = cx.sequence(parts, span);
        Ok(cx.with_hidden(&[(held, record_type)], parts, span))
    });
    Ok(())
}

/// The name that `written` gives a procedure: `#f` is none, and `#t` is the `usual` one.
fn optional_name(cx: &mut Lowering, written: &Syntax, usual: &str) -> Option<Syntax> {
    match written.shape {
        Shape::Constant(value) if value == cx.rt().boolean(true) => {
            Some(Syntax::symbol(cx.rt().symbols.intern(usual), written.span))
        }
        Shape::Constant(value) if value == cx.rt().boolean(false) => None,
        _ if cx.as_list(written).is_some_and(<[_]>::is_empty) => None,
        _ => Some(written.clone()),
    }
}

fn parse_fields(cx: &Lowering, form: &Use, written: &[Syntax]) -> Result<Fields> {
    let mut fields = Fields::default();
    for (position, field) in written.iter().enumerate() {
        let (name, procedures) = match field.as_list() {
            None => (field, &[][..]),
            Some([name, procedures @ ..]) if procedures.len() <= 2 => (name, procedures),
            Some(_) => {
                return Err(form.expected(field, "(field accessor) or (field accessor modifier)"));
            }
        };
        let symbol = form.identifier(name)?;
        if fields.positions.insert(symbol, position).is_some() {
            return Err(twice(cx, name, symbol));
        }
        fields.names.push(symbol);
        for (name, operation) in procedures.iter().zip([operation::GET, operation::SET]) {
            fields.procedures.push((name.clone(), operation, vec![position]));
        }
    }
    Ok(fields)
}

/// The position of the field that each of a constructor's `arguments` names.
fn positions(
    cx: &Lowering,
    form: &Use,
    fields: &Fields,
    arguments: &[Syntax],
) -> Result<Vec<usize>> {
    let mut is_filled = vec![false; fields.names.len()];
    let position = |argument: &Syntax| {
        let symbol = form.identifier(argument)?;
        match fields.positions.get(&symbol) {
            None => Err(form.expected(argument, "the name of one of the fields")),
            Some(&at) if std::mem::replace(&mut is_filled[at], true) => {
                Err(twice(cx, argument, symbol))
            }
            Some(&at) => Ok(at),
        }
    };
    arguments.iter().map(position).collect()
}

fn twice(cx: &Lowering, field: &Syntax, symbol: Symbol) -> Error {
    Error::syntax(field.span, format!("the field {} is named twice", cx.text(symbol)))
}
