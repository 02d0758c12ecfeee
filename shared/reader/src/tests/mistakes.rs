use super::{check, first_error, read_all};
use crate::{Options, ReadError};

/// Reads a text in which `→` marks where the error must point.
#[track_caller]
fn located(marked: &str) -> ReadError {
    let error = first_error(&marked.replace(['→', '▸'], ""), Options::default());
    let expected = marked.replace('▸', "").find('→');
    assert_eq!(Some(error.span.start as usize), expected, "{marked}: {error:?}");
    error
}

/// As [`located`], with a `▸` before each label.
#[track_caller]
fn labelled(marked: &str) -> ReadError {
    let error = located(marked);
    let mut text = marked.replace(['→', '▸'], "");
    let mut starts: Vec<_> = error.labels.iter().map(|(span, _)| span.start as usize).collect();
    starts.sort();
    starts.into_iter().rev().for_each(|start| text.insert(start, '▸'));
    assert_eq!(text, marked.replace('→', ""));
    error
}

#[test]
fn each_mistake_is_named_and_located() {
    for (text, words) in [
        ("(→. a)", "begin with a dot"),
        ("(a →.)", "must follow a dot"),
        ("(a . b →c)", "only one expression"),
        ("'→(a . b\n(c)", "never closed"),
        ("([a→)", "does not match"),
        ("(a . b →. c)", "only one dot"),
        ("#(a →. b)", "vector"),
        ("(a →')", "must be followed"),
        ("(a →#;)", "must be followed"),
        ("#u8(1 →256)", "0 to 255"),
        ("(+ →1+2i)", "complex numbers are left out"),
        ("→1/0", "zero"),
        ("→#b12", "not a valid number"),
        ("→#<procedure>", "not valid syntax"),
        (r"→#\Space", "not a character"),
        (r"→#\xd800", "not a character"),
        (r#""C:→\Users""#, r"`\U` is not a valid escape"),
        (r#""→\x41""#, "not a valid escape"),
        ("(display →“hi”)", "curly quote"),
        ("(car →’(1))", "curly quote"),
        ("(f hi→”)", "curly quote"),
        ("(f →{ x })", "braces"),
        ("a→\u{1}b", "U+0001"),
        ("(f →\"abc)", "string is never closed"),
        ("a →#| b #| c |#", "comment is never closed"),
        ("(a →|b c)", "`|` is never closed"),
    ] {
        let message = located(text).message;
        assert!(message.contains(words), "{text}: {message}");
    }
}

#[test]
fn reading_resumes_where_the_brackets_balance() {
    check(&[
        ("a (b #\\bad (1/0)) c", "a ! c"),
        ("(a))) b ') c", "(a) ! b ! c"),
        ("(a] b (c]) d", "! b ! d"),
        ("(let ([x 1) x)\n(f)", "! (f)"),
        ("#hash((a . 1)) ‘(a) ’a (f “:-)”) z", "! ! ! ! z"),
        ("\"\\q\" . a", "! ! a"),
        ("a (b\n(c)", "a !"),
    ]);
    assert_eq!(first_error("a '(b 1/0 c) d", Options::default()).form.range(), 2..12);
}

#[test]
fn an_error_is_incomplete_only_if_the_text_ends_inside_the_form() {
    for text in ["(a", "#(", "'", "#;", "#0=", "(a .", "\"a", "\"a\\", "|a", "#|", "#\\", "(1/0"] {
        let forms = read_all(text, Options::default());
        assert!(matches!(&forms[..], [Err(error)] if error.incomplete), "{text}");
    }
    for text in [")", "(a]", "(1/0)", "#", "#\\bad", "."] {
        assert!(!first_error(text, Options::default()).incomplete, "{text}");
    }
}

#[test]
fn indentation_shows_where_a_parenthesis_is_missing() {
    let error = labelled("(a)\n→(define (f x)\n  (+ x 1▸) ; note\n\n(define (g) 2)\n");
    assert_eq!(error.help.unwrap(), "the indentation suggests adding `)` at the end of line 3");
    labelled("→(define (f n)\n  (if ▸(< n ▸2\n      n\n      1))\n(f 1)");
    labelled("→(define ▸(f ▸x\n\t(g x))");
    labelled("→(let ▸((a 1)\n      (b 2▸)\n  (+ a b))");
    labelled("→(define f (lambda (x)\n  (g x)▸)\n(f 1)");
    labelled("→(define xs (list\n  1 2▸)\n(f 1)");
    assert_eq!(labelled("→(f (g 1▸) ").help.unwrap(), "add `)` at the end of line 1");
}

#[test]
fn a_surplus_or_wrong_bracket_shows_its_context() {
    labelled("▸(define (f x)▸)\n  (+ x 1)→)");
    assert_eq!(labelled("(let (▸[x 1→)) x)").message, "`)` does not match `[`");
}

#[test]
fn an_unfinished_string_is_traced_to_its_cause() {
    labelled("(display →\"one)\n(display \"two\")\n(display \"three▸\")");
    labelled("(define (f)\n  \"Two\nlines.\"\n  (display →\"one))");
    labelled("(display →\"one▸”)");
    labelled("(load →\"folder▸\\\")");
}
