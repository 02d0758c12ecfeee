//! A small dialect on top of the shared surface.

use lisplab_machine::Syntax;
use lisplab_runtime::ErrorKind;

use super::Scheme;
use crate::{Expander, Keyword, Settings, Specials, Tolerance, built_in};

static KEYWORDS: &[Keyword] = &[
    Keyword::definition_anywhere("special", "(special name value)", |cx, form, body| {
        let [name, value] = form.exactly()?.clone();
        let target = cx.declare_global(form.identifier(&name)?.variable(), name.span);
        cx.declare_special(target.name);
        body.then(move |cx| {
            let lowered = cx.expression(&value)?;
            Ok(cx.initialize(target, lowered, value.span))
        });
        Ok(())
    }),
    Keyword::rewriter("if", "(if test then else …)", |cx, form| {
        let ([test, then], otherwise) = form.at_least()?;
        let otherwise = [&[cx.keyword("begin", form.span)], otherwise].concat();
        let head = cx.reference(built_in("if").unwrap(), form.span);
        let parts = vec![head, test.clone(), then.clone(), Syntax::list(otherwise, form.span)];
        Ok(Syntax::list(parts, form.span))
    }),
    Keyword::splice("declare", "(declare …)", |_, _| Ok(Vec::new())),
];

fn dialect() -> Scheme {
    let mut scheme = Scheme::with(|rt, settings| {
        let mut expander = Expander::new(rt, Settings { specials: Specials::Defvar, ..settings });
        expander.define_keywords(rt, KEYWORDS);
        expander.remove_keyword(rt, "unless");
        expander.tolerate(Tolerance {
            empty_bodies: true,
            bare_bindings: true,
            constant_symbols: true,
        });
        expander
    });
    scheme.value("(when #t (special depth 0)) (define (peek) depth)");
    scheme
}

#[test]
fn a_keyword_is_replaced_or_removed_and_what_it_adds_is_not_captured() {
    let mut scheme = dialect();
    assert_eq!(scheme.value("(let ((begin list)) (if #f 1 2 3))"), "3");
    assert_eq!(scheme.error("(unless #f 1)").kind, ErrorKind::UnboundVariable);
}

#[test]
fn classic_habits_are_tolerated_on_request() {
    let program = "(let (a (b)) (declare (ignore b)) (lambda ()) (list a b :key))";
    assert_eq!(dialect().value(program), "(#f #f :key)");
}

#[test]
fn every_binding_form_binds_a_special_variable_dynamically() {
    let mut scheme = dialect();
    for program in [
        "(let ((depth 2)) (peek))",
        "(let* ((depth 2) (seen (peek))) seen)",
        "((lambda (depth) (peek)) 2)",
        "((lambda (&optional (depth 2) (seen (peek))) seen))",
        "(do ((depth 0 (+ (peek) 1))) ((= (peek) 2) (peek)))",
        "(let again ((depth 0)) (if (= (peek) 2) depth (again (+ depth 1))))",
        "(receive (depth) (values 2) (peek))",
        "(guard (depth (#t (peek))) (raise 2))",
        "(let ((depth 1)) (set! depth 2) (peek))",
    ] {
        assert_eq!(scheme.value(&format!("(list {program} (peek))")), "(2 0)", "{program}");
    }
    assert_eq!(scheme.value("((let ((depth 2)) (lambda () depth)))"), "0");
}
