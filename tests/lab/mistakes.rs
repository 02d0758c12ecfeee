//! Mistakes that teach.

use lisplab::{Dialect, Options, Program};

use crate::support::{Folder, Reply, lisplab};

fn advice(dialect: &str, text: &str) -> String {
    let dialect: Dialect = dialect.parse().unwrap();
    let outcome = lisplab::run(&Program::from_text("a", text), &dialect, &Options::default());
    outcome.error().expect(text).advice().collect::<Vec<_>>().join("\n")
}

#[test]
fn advice_names_the_cause() {
    for (dialect, text, expected) in [
        ("lisp1", "(lenght '(1))", "did you mean length?"),
        ("lisp1", "(defien x 1)", "did you mean define?"),
        ("lisp1", "(define (f total) totl) (f 1)", "did you mean total?"),
        ("lisp1", "(CAR '(1))", "--fold-case"),
        ("lisp1", "(later) (define (later) 1)", "further down"),
        ("lisp2", "(map car '((1)))", "#'car"),
        ("deug", "(null? 1)", "try -d lisp1"),
        ("sch", "(let* ((a 1)) a)", "try -d lisp1"),
        ("lisp1", "(1 + 2)", "(+ 1 2)"),
        ("lisp2", "(1 + 2)", "(+ 1 2)"),
        ("lisp1", "(let ((x 1)) (x + 1))", "(+ x 1)"),
        ("lisp2", "(let ((x 1)) (x + 1))", "(+ x 1)"),
        ("lisp1", "((* 2 3) - 1)", "(- (* 2 3) 1)"),
        ("lisp1", "(define (f x) x) f(2)", "write (f 2)"),
        ("lisp2", "(define (f x) x) f(2)", "write (f 2)"),
        ("lisp1", "(define x 4) (display sqrt(x))", "write (sqrt x)"),
        ("lisp1", "(display(\"hi\"))", "write (display \"hi\")"),
        ("lisp1", "(define square(x) (* x x))", "write (square x)"),
        ("lisp1", "(x + 1)", "(+ x 1)"),
        ("lisp1", "max(1, 2)", "write (max 1 2)"),
        ("lisp1", "(- 5 \u{2013}3)", "type -3"),
        ("lisp1", "(let ((n 1)) n-1)", "write (- n 1)"),
        ("elisp-core", "(named-let go ((n 1)) n)", "no form or macro named-let"),
    ] {
        let advice = advice(dialect, text);
        assert!(advice.contains(expected), "{text} in {dialect}: {advice}");
    }
}

#[test]
fn a_failed_definition_is_remembered() {
    let program = Program::from_text("a", "(define y (car 1))\ny");
    let rows = lisplab::compare(&program, &[Dialect::default()], &Options::default()).rows;
    let advice: Vec<_> = rows[1].outcomes[0].error().unwrap().advice().collect();
    assert_eq!(advice, ["the definition of y on line 1 has failed"]);
}

#[test]
fn a_form_left_open_is_named_by_every_command() {
    let folder = Folder::new()
        .with("open.scm", "(+ 1 2\n;=> 3\n(+ 2 2)\n;=> 4\n")
        .with("bare.scm", "(+ 1 2\n");
    for command in ["test open.scm", "explain open.scm", "test --update bare.scm"] {
        let reply = Reply::of(folder.lisplab(&command.split(' ').collect::<Vec<_>>()));
        assert!((reply.stdout + &reply.stderr).contains("a `)` is missing"), "{command}");
    }
}

#[test]
fn sound_lisp_is_not_taken_for_a_habit() {
    assert_eq!(advice("lisp1", "(flod-left + 0 '(1))"), "did you mean fold-left?");
    assert_eq!(advice("lisp1", "(display(lenght '(1)))"), "did you mean length?");
    assert_eq!(advice("lisp1", "(aply + '(1 2))"), "did you mean apply?");
    assert_eq!(advice("lisp1", "(let ((x 1)) (if x(lenght x)))"), "did you mean length?");
    assert_eq!(advice("lisp1", "zzyzx"), "");
}

#[test]
fn errors_point_at_their_place() {
    let long_line = format!("(list {} oops {})", "1 ".repeat(5000), "2 ".repeat(5000));
    let reports = [
        "(list\t'日本語 'e\u{301}té\toops)",
        "(define (area width height)\n  (* width height))\n\n\n\n(area 3)",
        "(define (f x)\n  (if (= x 0)\n      1\n      (f (- x 1)))\n\n(f 3)",
        "(error \"\\x1b;[2Jgone\" 1) ; \u{1b}[2J \u{9b}",
        "(car “x”)",
        &long_line,
    ]
    .map(|program| Reply::to(lisplab(&["run", "-"]), program.as_bytes()).stderr);
    in_snapshots!(insta::assert_snapshot!(reports.join("\n")));
}
