//! `defun`, `defvar`, `defparameter` and `defmacro`. Each defines a global, and gives its name.

use lisplab_machine::Syntax;
use lisplab_macros::{Body, Claims, Function, Keyword, Lowering, Use};
use lisplab_runtime::{Kind, Name, Primitive, Result, Symbol};

use crate::names::UNARY;

pub(super) static KEYWORDS: &[Keyword] = &[
    DEFUN,
    Keyword::definition_anywhere("defvar", "(defvar name value)", |cx, form, body| {
        variable(cx, form, body, false)
    })
    .claiming(Claims::Variable),
    Keyword::definition_anywhere("defparameter", "(defparameter name value)", parameter)
        .claiming(Claims::Variable),
    DEFMACRO,
];

pub(crate) const DEFUN: Keyword = Keyword::definition_anywhere(
    "defun",
    "(defun name (parameter …) body …)",
    |cx, form, body| {
        let ([name, _], forms) = form.at_least()?;
        function(cx, form, body, form.identifier(name)?, forms.to_vec())
    },
)
.claiming(Claims::Function);

pub(crate) const DEFMACRO: Keyword =
    Keyword::definition_anywhere("defmacro", "(defmacro name (parameter …) body …)", defmacro);

/// `(%has-value? name)`. A built-in value does not count: the program's own definition wins.
static HAS_VALUE: Primitive = Primitive::plain("%has-value?", UNARY, |rt, args| {
    let name = Name::from_value(args[0]);
    let is_predefined =
        rt.predefined.iter().any(|&(each, value)| each == name && value == rt.globals.cell(name));
    let is_procedure =
        name.space() == rt.conventions.function_space && rt.globals.cell(name).is(Kind::Primitive);
    let is_built_in = (is_predefined || is_procedure) && rt.globals.site(name).is_none();
    Ok(rt.boolean(rt.globals.get(name).is_some() && !is_built_in))
});

/// Defines the function `symbol`, with the parameters of `form` and `forms` as its body.
pub(crate) fn function(
    cx: &mut Lowering,
    form: &Use,
    body: &mut Body,
    symbol: Symbol,
    forms: Vec<Syntax>,
) -> Result<()> {
    let [name, parameters] = form.at_least()?.0.clone();
    let target = cx.declare_global(symbol.within(cx.function_space()), name.span);
    let form = form.clone();
    body.then(move |cx| {
        let closure = cx.function(&form, Function::new(Some(symbol), &parameters), |cx| {
            cx.block(symbol, form.span, |cx| cx.statements(&forms, form.span))
        })?;
        let parts = vec![cx.initialize(target, closure, form.span), cx.quote(&name)?];
        Ok(cx.sequence(parts, form.span))
    });
    Ok(())
}

/// Defines a variable whether or not it has a value.
pub(crate) fn parameter(cx: &mut Lowering, form: &Use, body: &mut Body) -> Result<()> {
    form.at_least::<2>()?;
    variable(cx, form, body, true)
}

fn variable(cx: &mut Lowering, form: &Use, body: &mut Body, replaces: bool) -> Result<()> {
    let ([name], rest) = form.at_least()?;
    if let [_, _, surplus, ..] = rest {
        return Err(form.expected(surplus, "a `)` after the value and its documentation"));
    }
    let (symbol, value, span) = (form.identifier(name)?, rest.first().cloned(), form.span);
    let target = cx.declare_global(symbol.variable(), name.span);
    cx.declare_special(target.name);
    body.then(move |cx| {
        let mut parts = Vec::new();
        if let Some(value) = value {
            let value = cx.named(&value, Some(symbol))?;
            let mut definition = cx.initialize(target, value, span);
            if !replaces {
                let name = cx.constant(target.name.to_value(), span);
                let (test, nothing) =
                    (cx.primitive_call(&HAS_VALUE, vec![name], span), cx.no_branch(span));
                definition = cx.branch(test, nothing, definition, span);
            }
            parts.push(definition);
        }
        parts.push(cx.quote_symbol(symbol, span));
        Ok(cx.sequence(parts, span))
    });
    Ok(())
}

fn defmacro(cx: &mut Lowering, form: &Use, body: &mut Body) -> Result<()> {
    let (symbol, span) = (define_macro(cx, form, body, false)?, form.span);
    body.then(move |cx| Ok(cx.quote_symbol(symbol, span)));
    Ok(())
}

/// Defines the macro that the operands of `form` describe, in `body` alone if it is `local`.
pub(crate) fn define_macro(
    cx: &mut Lowering,
    form: &Use,
    body: &mut Body,
    local: bool,
) -> Result<Symbol> {
    let ([name, parameters], forms) = form.at_least()?;
    let (symbol, span) = (form.identifier(name)?, form.span);
    let function = Function { destructures: true, ..Function::new(Some(symbol), parameters) };
    cx.define_macro(body, (symbol, name.span), local, |cx| {
        cx.nested(span, |cx| {
            cx.function(form, function, |cx| {
                cx.block(symbol, span, |cx| cx.statements(forms, span))
            })
        })
    })?;
    Ok(symbol)
}
