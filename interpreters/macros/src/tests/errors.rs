//! Where errors point, and that no form can make the expander panic.

use lisplab_runtime::ErrorKind;

use super::Scheme;
use crate::forms::TOPICS;

/// The text that the error of `program` points at, then that of each of its labels.
fn places(program: &str) -> Vec<String> {
    let mut scheme = Scheme::new();
    let error = scheme.error(program);
    let spans = std::iter::once(error.span).chain(error.labels.iter().map(|(span, _)| *span));
    spans.map(|span| scheme.text(span).to_owned()).collect()
}

#[test]
fn a_malformed_part_is_pointed_at_and_the_shape_is_shown() {
    assert_eq!(places("(let* ((a 1) (b 2 3)) a)"), ["(b 2 3)"]);
    let error = Scheme::new().error("(let* ((a 1) (b 2 3)) a)");
    assert_eq!(error.message, "malformed let*: expected a binding (name value)");
    assert_eq!(error.help, ["let* is written (let* ((name value) …) body …)"]);
}

#[test]
fn an_operand_keeps_its_place_through_either_sort_of_macro() {
    for definition in
        ["(define-syntax m (syntax-rules () ((_ x) (list x))))", "(define-macro (m x) `(list ,x))"]
    {
        assert_eq!(places(&format!("{definition} (m (m (car 1)))")), ["(car 1)"]);
        assert_eq!(places(&format!("{definition} (m (m (if)))")), ["(if)"]);
    }
}

#[test]
fn a_mistake_in_a_template_shows_the_template_and_the_outermost_use() {
    let program = "(define-syntax inner (syntax-rules () ((_) (if))))
                   (define-syntax outer (syntax-rules () ((_) (list (inner)))))
                   (list (outer))";
    assert_eq!(places(program), ["(if)", "(outer)"]);
}

#[test]
fn code_that_a_procedure_built_has_the_place_of_the_use() {
    assert_eq!(places("(define-macro (m x) (list 'car x)) (list (m 1))"), ["(m 1)"]);
}

#[test]
fn syntax_error_points_at_the_use() {
    let program = "(define-syntax m (syntax-rules () ((_ x) (syntax-error \"no\" x))))";
    assert_eq!(places(&format!("{program} (m 1)")), ["(m 1)"]);
    assert_eq!(places(&format!("{program} (list (m 2))")), ["(m 2)"]);
}

#[test]
fn a_macro_defined_too_late_is_explained() {
    let program = "(define (f) (m)) (define-syntax m (syntax-rules () ((_) 1))) (f)";
    assert!(Scheme::new().error(program).help[0].contains("before the code that uses it"));
}

#[test]
fn every_keyword_survives_any_three_operands() {
    let operands = [
        "", "x", "1", "()", "(x)", "(x . x)", "((x))", "((x 1))", "(else)", ". x", "(x () 1)",
        "\"\"",
    ];
    let mut scheme = Scheme::new();
    for keyword in TOPICS.iter().copied().flatten() {
        let mut refused = 0;
        for a in operands {
            let rests = operands.iter().flat_map(|b| operands.iter().map(move |c| (b, c)));
            let text: String =
                rests.map(|(b, c)| format!("({} {a} {b} {c})\n", keyword.name)).collect();
            for form in scheme.read(&text).iter().filter(|form| form.syntax.is_ok()) {
                if let Err(error) = scheme.0.expand(form) {
                    assert!(form.span.contains(error.span) || !error.labels.is_empty());
                    refused += usize::from(error.kind == ErrorKind::Syntax);
                }
            }
        }
        assert!(refused > 0, "{} takes anything", keyword.name);
    }
}
