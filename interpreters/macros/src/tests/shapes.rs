//! What the engines and the watching commands rely on.

use lisplab_machine::{Form, Progress};
use lisplab_runtime::EventKind;

use super::Scheme;

fn lower(scheme: &mut Scheme, text: &str) -> Form {
    let form = scheme.read(text).remove(0);
    let expr = scheme.0.expand(&form).unwrap().expr;
    scheme.0.code()[expr].form.clone()
}

#[test]
fn a_block_that_nothing_leaves_is_not_there() {
    assert!(matches!(lower(&mut Scheme::new(), "(block b 1)"), Form::Constant(_)));
}

#[test]
fn an_internal_function_is_initialised_directly_and_has_its_name() {
    let mut scheme = Scheme::new();
    let outer = lower(&mut scheme, "(let () (define f (lambda () 1)) (f))");
    let code = scheme.0.code();
    let Form::Let(outer) = outer else { panic!("{outer:?}") };
    let Form::Letrec(letrec) = &code[outer.body].form else { panic!("no letrec") };
    let Form::Sequence(parts) = &code[letrec.body].form else { panic!("no sequence") };
    let Form::Initialize(definition) = code[parts[0]].form else { panic!("no definition") };
    let Form::Lambda(lambda) = code[definition.value].form else { panic!("no lambda") };
    assert_eq!(code[lambda].name, Some(definition.name.symbol()));
}

#[test]
fn the_survey_claims_what_is_defined_or_assigned_further_on() {
    let mut scheme = Scheme::new();
    scheme.read("(begin (define (car x) x)) (lambda () (set! cdr 1) (define cons 2) 3)");
    let rt = scheme.0.runtime();
    let is_claimed = |name| rt.globals.is_claimed(rt.symbols.find(name).unwrap().variable());
    assert_eq!(["car", "cdr", "cons"].map(is_claimed), [true, true, false]);
}

#[test]
fn each_use_of_the_programs_macros_is_an_event() {
    let mut scheme = Scheme::new();
    scheme.value("(define-syntax a (syntax-rules () ((_ x) (when x (b))))) (define-macro (b) 2)");
    scheme.0.runtime_mut().watching = true;
    let form = scheme.read("(a 1)").remove(0);
    scheme.0.start(&form);
    let mut steps = Vec::new();
    while let Progress::Event(event) = scheme.0.advance() {
        if let EventKind::Expand { before, after, .. } = event.kind {
            steps.push([before, after].map(|code| scheme.0.runtime().show(code)));
        }
    }
    assert_eq!(steps, [["(a 1)", "(when 1 (b))"], ["(b)", "2"]]);
}

#[test]
fn macros_and_their_constants_survive_a_collection_at_every_allocation() {
    let mut scheme = Scheme::new();
    scheme.0.runtime_mut().stress_collector();
    let program = "(define-macro (m x) `(list ,(string-append x \"!\") '#(1) (n)))
                   (define-syntax n (syntax-rules () ((_) (eval ''(2) (null-environment 5)))))
                   (list (m \"a\") (m \"b\"))";
    assert_eq!(scheme.value(program), "((\"a!\" #(1) (2)) (\"b!\" #(1) (2)))");
}
