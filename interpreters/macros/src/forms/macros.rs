//! The forms that define macros.

use std::rc::Rc;

use lisplab_machine::{Entry, ExprId, Shape, Syntax};
use lisplab_runtime::{Error, ErrorKind, Result};

use super::basic::split_header;
use super::lets::binding_list;
use crate::environment::{Meaning, Viewpoint};
use crate::lowering::{Head, Macro};
use crate::rules::Rules;
use crate::{Body, Function, Keyword, Lowering, Use};

pub(super) static KEYWORDS: &[Keyword] = &[
    Keyword::definition("define-syntax", "(define-syntax name (syntax-rules …))", define_syntax),
    Keyword::expression(
        "let-syntax",
        "(let-syntax ((name (syntax-rules …)) …) body …)",
        |cx, form| let_syntax(cx, form, false),
    ),
    Keyword::expression(
        "letrec-syntax",
        "(letrec-syntax ((name (syntax-rules …)) …) body …)",
        |cx, form| let_syntax(cx, form, true),
    ),
    Keyword::auxiliary(
        "syntax-rules",
        "(define-syntax name (syntax-rules (literal …) (pattern template) …))",
    ),
    Keyword::auxiliary("...", "a pattern or a template of (syntax-rules …)"),
    Keyword::auxiliary("_", "a pattern of (syntax-rules …)"),
    Keyword::rewriter("syntax-error", "(syntax-error \"message\" datum …)", syntax_error),
    Keyword::definition(
        "define-macro",
        "(define-macro (name parameter …) body …) or (define-macro name procedure)",
        define_macro,
    ),
];

/// What a name that is bound to `written` means. Its templates are seen from `home`.
fn transformer(
    cx: &mut Lowering,
    form: &Use,
    written: &Syntax,
    home: Viewpoint,
) -> Result<Meaning> {
    if let Some(symbol) = written.as_symbol()
        && let meaning @ (Meaning::Keyword(_) | Meaning::Macro(_)) =
            cx.meaning(symbol.within(cx.function_space()))
    {
        return Ok(meaning);
    }
    match cx.rewritten(written, &mut 0)? {
        (rules, Head::Keyword(keyword @ Keyword { name: "syntax-rules", .. })) => {
            let rules = Rules::parse(cx, &Use::new(keyword, &rules)?, home)?;
            Ok(Meaning::Macro(Rc::new(Macro::Rules(rules))))
        }
        _ => Err(form
            .expected(written, "(syntax-rules …)")
            .with_help("for a macro that is a procedure, use define-macro")),
    }
}

fn define_syntax(cx: &mut Lowering, form: &Use, body: &mut Body) -> Result<()> {
    let [name, written] = form.exactly()?;
    let identifier = form.identifier(name)?.within(cx.function_space());
    // What comes before it in a top-level `begin` keeps the meaning that it had.
    if matches!(cx.meaning(identifier), Meaning::Macro(_)) {
        cx.catch_up(body)?;
    }
    let meaning = transformer(cx, form, written, cx.here())?;
    cx.bind_macro(identifier, name.span, meaning, !body.is_top_level())
}

fn let_syntax(cx: &mut Lowering, form: &Use, recursive: bool) -> Result<ExprId> {
    let ([list], body) = form.at_least()?;
    let outside = cx.here();
    let frame = cx.open_empty();
    let home = if recursive { cx.here() } else { outside };
    let mut macros = Vec::new();
    for binding in binding_list(cx, form, list)? {
        let Some([name, written]) = binding.as_list() else {
            return Err(form.expected(binding, "a binding (name (syntax-rules …))"));
        };
        let identifier = form.identifier(name)?.within(cx.function_space());
        macros.push((identifier, name.span, transformer(cx, form, written, home)?));
    }
    for (identifier, site, meaning) in macros {
        cx.bind_macro(identifier, site, meaning, true)?;
    }
    let body = cx.body(form, body)?;
    Ok(cx.close(frame, Entry::Transparent, body).body)
}

fn syntax_error(cx: &mut Lowering, form: &Use) -> Result<Syntax> {
    let ([message], irritants) = form.at_least()?;
    let text = match message.shape {
        Shape::Constant(value) => cx.rt().heap.as_string(value).map(String::from_iter),
        _ => None,
    };
    let mut report = text.ok_or_else(|| form.expected(message, "a string"))?;
    for irritant in irritants {
        let irritant = cx.datum(irritant)?;
        report = format!("{report} {}", cx.rt().show(irritant));
    }
    // It has no place of its own, so that it lands on the use of the macro.
    Err(Error::new(ErrorKind::Syntax, report))
}

fn define_macro(cx: &mut Lowering, form: &Use, body: &mut Body) -> Result<()> {
    let ([header], forms) = form.at_least()?;
    let split = split_header(header);
    let name = split.as_ref().map_or(header, |(name, _)| name);
    let (symbol, local) = (form.identifier(name)?, !body.is_top_level());
    cx.define_macro(body, (symbol, name.span), local, |cx| match (&split, forms) {
        (Some((_, parameters)), _) => {
            let function =
                Function { destructures: true, ..Function::new(Some(symbol), parameters) };
            cx.nested(form.span, |cx| cx.function(form, function, |cx| cx.body(form, forms)))
        }
        (None, [procedure]) => cx.named(procedure, Some(symbol)),
        (None, _) => Err(form.malformed()),
    })
}
