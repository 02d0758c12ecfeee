//! Templates, for the built-in forms that are best explained by what they stand for.
//!
//! In `(if (pair? $0) (progn @1))`, `$0` is the first of the holes and `@1` the elements of the
//! second. Any other word is a constant, a procedure of the library or a keyword of the dialect,
//! whatever the program has bound it to. `bind` is a `let*` that no scope rule applies to.

use lisplab_machine::{Entry, ExprId, Syntax};
use lisplab_macros::{Keyword, Lowering, Use};
use lisplab_runtime::{Result, Span, Value};

static BIND: Keyword = Keyword::expression("bind", "(bind ((name value) …) body …)", bind);

fn bind(cx: &mut Lowering, form: &Use) -> Result<ExprId> {
    let ([bindings], body) = form.at_least()?;
    let mut scopes = Vec::new();
    for binding in bindings.split_tail().0 {
        let Some([name, value]) = binding.as_list() else { return Err(form.malformed()) };
        let init = cx.expression(value)?;
        scopes.push((cx.open(&[(form.identifier(name)?.variable(), name.span)])?, init));
    }
    let body = cx.statements(body, form.span)?;
    Ok(scopes.into_iter().rfold(body, |body, (frame, init)| {
        cx.close_let(frame, vec![init], Entry::Transparent, body, form.span)
    }))
}

/// The code that `template` stands for, placed at `span`.
pub(crate) fn fill(cx: &mut Lowering, span: Span, template: &str, holes: &[&Syntax]) -> Syntax {
    let (mut outer, mut parts) = (Vec::new(), Vec::new());
    let hole = |number: &str| holes[number.parse::<usize>().expect("a hole has a number")];
    for word in template.replace('(', "( ").replace(')', " )").split_whitespace() {
        match word.split_at(1) {
            ("(", _) => outer.push(std::mem::take(&mut parts)),
            (")", _) => {
                let inner = std::mem::replace(&mut parts, outer.pop().expect("templates balance"));
                parts.push(Syntax::list(inner, span));
            }
            ("$", number) => parts.push(hole(number).clone()),
            ("@", number) => parts.extend_from_slice(hole(number).split_tail().0),
            _ => parts.push(meaning(cx, word, span)),
        }
    }
    parts.pop().expect("a template is one form")
}

fn meaning(cx: &mut Lowering, word: &str, span: Span) -> Syntax {
    if let Ok(number) = word.parse() {
        return Syntax::constant(Value::small(number), span);
    }
    match (word, lisplab_library::find(word)) {
        ("t", _) => Syntax::constant(cx.rt().boolean(true), span),
        ("nil", _) => Syntax::list(Vec::new(), span),
        ("bind", _) => cx.reference(&BIND, span),
        (_, Some(primitive)) => cx.operator(primitive, span),
        (_, None) => cx.keyword(word, span),
    }
}

/// `forms` as one hole, for `@` to splice.
pub(crate) fn all(forms: &[Syntax]) -> Syntax {
    Syntax::list(forms.to_vec(), Span::NONE)
}

/// A use of the expander's own form `name`, which the dialect may have replaced.
pub(crate) fn built_in(cx: &mut Lowering, name: &str, operands: &[Syntax], span: Span) -> Syntax {
    let keyword = lisplab_macros::built_in(name).expect("the expander has the form");
    Syntax::list([&[cx.reference(keyword, span)], operands].concat(), span)
}
