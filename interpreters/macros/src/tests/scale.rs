//! Code that is very deep or very long, and macros that run away.

use lisplab_runtime::{ErrorKind, Limits};

use super::Scheme;

fn nest(open: &str, core: &str, close: &str, depth: usize) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn code_may_nest_nine_thousand_deep() {
    let mut scheme = Scheme::new();
    scheme.value("(define n 0) (define-syntax plus (syntax-rules () ((_ x) (+ 1 x))))");
    assert_eq!(scheme.value(&nest("(let ((n 1)) ", "n", ")", 9000)), "1");
    assert_eq!(scheme.value(&nest("(+ 1 ", "n", ")", 9000)), "9000");
    assert_eq!(scheme.value(&nest("(plus ", "n", ")", 9000)), "9000");
    assert_eq!(scheme.value(&nest("(define (f) ", "7", ") (f)", 9000)), "7");
    assert_eq!(scheme.value(&format!("(length `{})", nest("(", ",n", ")", 9000))), "1");
}

#[test]
fn deeper_code_is_over_the_limit_but_deeper_data_is_not() {
    let (mut scheme, deep) = (Scheme::new(), nest("(list ", "1", ")", 20_000));
    assert_eq!(scheme.error(&deep).kind, ErrorKind::Limit);
    assert_eq!(scheme.value(&format!("(length '{deep})")), "2");
}

#[test]
fn a_form_may_have_twenty_thousand_clauses() {
    let mut scheme = Scheme::new();
    assert_eq!(scheme.value(&format!("(cond {} (else 'last))", "(#f 1) ".repeat(20_000))), "last");
    assert_eq!(
        scheme.value(&format!("(let* ((n 0) {}) n)", "(n (if n n n)) ".repeat(20_000))),
        "0"
    );
}

#[test]
fn a_macro_that_runs_away_leaves_room_for_the_next_form() {
    let mut scheme = Scheme::new();
    scheme.0.runtime_mut().set_limits(Limits { max_memory: Some(64 << 20), ..Limits::default() });
    for definition in [
        "(define-syntax m (syntax-rules () ((_ x ...) (m x ... x ...))))",
        "(define-syntax m (syntax-rules () ((_ x) (m (x x)))))",
        "(define-syntax m (syntax-rules () ((_ x ...) (list (m 1 x ...)))))",
        "(define-macro (m x) (if (pair? x) `(m (,@x ,@x)) '(m (1))))",
        "(define-macro (m . xs) `(m ,@xs ,@xs))",
        "(define-macro (m x) (do ((n 60 (- n 1)) (x x (list '+ x x))) ((= n 0) x)))",
    ] {
        assert_eq!(scheme.error(&format!("{definition} (m 1)")).kind, ErrorKind::Limit);
        assert_eq!(scheme.value("(vector-length (make-vector 1000000))"), "1000000");
    }
}
