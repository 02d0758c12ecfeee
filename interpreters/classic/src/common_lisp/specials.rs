//! The ways to make a name special, other than `defvar`.
//!
//! ```text
//! (let ((x 1)) (declare (special x)) …)   ──▶   (let ((x 1)) ‹bind the global x to x› …)
//! ```

use std::collections::HashMap;

use lisplab_library::control::BIND_GLOBALS;
use lisplab_machine::{ExprId, Syntax};
use lisplab_macros::{Keyword, Lowering, Use};
use lisplab_runtime::{Control, Name, Next, Primitive, Result, Span, Trace, Tracer, Value};

use crate::names::TERNARY;
use crate::shared::symbols::variable;
use crate::template::{all, fill};

pub(super) static KEYWORDS: &[Keyword] = &[
    Keyword::rewriter("declaim", "(declaim (special name …))", |cx, form| {
        proclaim(cx, form, form.operands())
    }),
    // A name must be known to be special before the code that binds it is lowered.
    Keyword::rewriter("proclaim", "(proclaim '(special name …))", |cx, form| {
        let [operand] = form.exactly()?;
        let declarations = operands_of(cx, "quote", operand);
        if declarations.is_empty() {
            return Err(form.expected(operand, "a quoted declaration"));
        }
        proclaim(cx, form, declarations)
    }),
    Keyword::expression("progv", "(progv symbols values body …)", |cx, form| {
        let (lists, body) = form.at_least::<2>()?;
        let (mut operands, body) = (cx.expressions(lists)?, cx.statements(body, form.span)?);
        operands.push(cx.thunk(body));
        Ok(cx.primitive_call(&PROGV, operands, form.span))
    }),
];

/// `(special (bound …) (name …) body …)`: the names are special, and those bound just outside are
/// bound dynamically too.
static SPECIAL: Keyword = Keyword::expression("special", "(declare (special name …))", special);

fn special(cx: &mut Lowering, form: &Use) -> Result<ExprId> {
    let (([bound, names], body), span) = (form.at_least()?, form.span);
    let names = names.split_tail().0.iter().map(|name| Ok(form.identifier(name)?.variable()));
    let names = names.collect::<Result<Vec<Name>>>()?;
    let (mut held, mut globals) = (Vec::new(), Vec::new());
    for binding in bound.split_tail().0 {
        if let Some(name) = bound_name(binding)
            .as_symbol()
            .map(|name| name.variable())
            .filter(|name| names.contains(name))
        {
            let temporary = cx.hidden("special");
            held.push((temporary, cx.variable(name, span)?));
            globals.push(((name, binding.span), temporary));
        }
    }
    let body = cx.with_special(&names, |cx| cx.statements(body, span))?;
    let body = cx.bind_globals(&globals, body, span);
    Ok(cx.with_hidden(&held, body, span))
}

/// `body`, obeying the special declarations at its start. `bound` is what its form binds.
pub(crate) fn with_specials(cx: &mut Lowering, bound: &Syntax, body: &[Syntax]) -> Vec<Syntax> {
    let names = declared_special(cx, body);
    if names.is_empty() {
        return body.to_vec();
    }
    let span = body[0].span;
    let holes = [&cx.reference(&SPECIAL, span), bound, &all(&names), &all(body)];
    vec![fill(cx, span, "($0 $1 $2 @3)", &holes)]
}

/// The name in `name` or `(name value)`.
pub(super) fn bound_name(binding: &Syntax) -> &Syntax {
    binding.split_tail().0.first().unwrap_or(binding)
}

/// The names that `body` declares special. Under dynamic scope there is no need, so none count.
pub(super) fn declared_special(cx: &Lowering, body: &[Syntax]) -> Vec<Syntax> {
    let forms = body.iter().filter(|_| cx.settings().lexical);
    let declarations = forms.flat_map(|form| operands_of(cx, "declare", form));
    declarations.flat_map(|each| operands_of(cx, "special", each)).cloned().collect()
}

/// The operands of `form`, if it starts with `word`.
fn operands_of<'a>(cx: &Lowering, word: &str, form: &'a Syntax) -> &'a [Syntax] {
    match form.as_list() {
        Some([head, operands @ ..]) if cx.is_spelt(head, word) => operands,
        _ => &[],
    }
}

fn proclaim(cx: &mut Lowering, form: &Use, declarations: &[Syntax]) -> Result<Syntax> {
    for declaration in declarations {
        for name in operands_of(cx, "special", declaration) {
            let global = cx.declare_global(form.identifier(name)?.variable(), name.span);
            cx.declare_special(global.name);
        }
    }
    Ok(fill(cx, form.span, "nil", &[]))
}

/// `(progv symbols values thunk)`.
static PROGV: Primitive = Primitive::control("progv", TERNARY, progv);

/// The one binder that serves every `progv` of a name.
#[derive(Default)]
struct Binders(HashMap<Name, usize>);

impl Trace for Binders {
    fn trace(&self, _tracer: &mut Tracer) {}
}

fn progv(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    let (mut operands, mut values) = (vec![args[2]], cx.rt.expect_list(args[1])?.into_iter());
    for symbol in cx.rt.expect_list(args[0])? {
        let name = variable(cx.rt, symbol)?;
        let known = cx.rt.extension::<Binders>().0.get(&name).copied();
        let binder = known.unwrap_or_else(|| cx.rt.globals.add_binder(name, Span::NONE));
        cx.rt.extension::<Binders>().0.insert(name, binder);
        operands.extend([Value::count(binder), values.next().unwrap_or(Value::UNBOUND)]);
    }
    let bind = cx.rt.primitive(&BIND_GLOBALS);
    cx.call(bind, &operands)
}
