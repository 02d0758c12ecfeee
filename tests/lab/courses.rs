//! The course languages, in what expectation comments cannot say: files, input, places and limits.

use std::fs;

use lisplab::{Diagnostic, ErrorKind, Input, Options, Outcome, Program, example};

use crate::support::{Folder, Reply, lisplab, root};

fn run_with(dialect: &str, text: &str, options: &Options) -> Outcome {
    lisplab::run(&Program::from_text("test", text), &dialect.parse().unwrap(), options)
}

fn failure_with(dialect: &str, text: &str, options: &Options) -> Diagnostic {
    let outcome = run_with(dialect, text, options);
    outcome.error().unwrap_or_else(|| panic!("{dialect}: {outcome:?}")).clone()
}

fn failure(dialect: &str, text: &str) -> Diagnostic {
    failure_with(dialect, text, &Options::default())
}

fn reading(input: &str) -> Options {
    let mut options = Options::default();
    options.input = Input::text(input);
    options
}

#[test]
fn the_example_on_each_page_is_true() {
    for name in ["sch", "deug", "minus", "valisp"] {
        for page in [format!("docs/{name}.md"), format!("interpreters/{name}/README.md")] {
            let text = fs::read_to_string(root().join(&page)).unwrap();
            let block = text.split("```").find_map(|part| part.strip_prefix("scheme\n")).unwrap();
            let verdict = lisplab::test(&Program::from_text(&page, block), &Options::default());
            let mismatches = verdict.unwrap().mismatches;
            assert!(mismatches.is_empty(), "{mismatches:?}");
        }
    }
}

#[test]
fn each_stage_of_the_sch_evaluator_answers_its_loop_and_lacks_the_next() {
    let stages = [
        ("(+ 1 (* 2 3)) (list 1 \"two\")", "? 7\n? (1 \"two\")\n? \n"),
        ("'(+ 1 2) (if (< 1 2) 'yes (/ 1 0)) (if #f 1)", "? (+ 1 2)\n? yes\n? #f\n? \n"),
        ("(define n 6) (set! n (* n 7)) (list n)", "? n\n? 42\n? (42)\n? \n"),
        (
            "(define (counter n) (lambda () (set! n (+ n 1)))) (define next (counter 5))
             (list (next) (next) next)",
            "? counter\n? next\n? (6 7 #<closure>)\n? \n",
        ),
    ];
    for (index, (input, output)) in stages.iter().enumerate() {
        let stage = example(&format!("sch-stage-{}", index + 1)).unwrap().text;
        assert_eq!(run_with("sch", stage, &reading(input)).output, *output);
        if let Some((beyond, _)) = stages.get(index + 1) {
            assert_eq!(failure_with("sch", stage, &reading(beyond)).kind, ErrorKind::User);
        }
    }
}

#[test]
fn the_sch_repl_marks_its_values_and_outlives_errors_and_quit() {
    let input = b"(define x 1)\n(car x)\n(begin (quit) 2)\n)\n(+ x 2)\n(end)\n4\n";
    let reply = Reply::to(lisplab(&["repl", "-d", "sch"]), input);
    let values: Vec<&str> = reply.stdout.lines().filter(|line| line.starts_with(";= ")).collect();
    assert_eq!(values, [";= x", ";= 3"]);
}

#[test]
fn sch_loads_a_file_and_leaves_with_a_status() {
    let folder = Folder::new().with("library.scm", "(define (f) (do 7)) (define (do n) n)");
    let program = r#"(write (load "library.scm")) (exit (f))"#;
    let reply = Reply::of(folder.lisplab(&["run", "-d", "sch", "-e", program]));
    assert_eq!((reply.status, reply.stdout.as_str()), (7, "#t"));
}

#[test]
fn deug_reads_its_input() {
    let outcome = run_with("deug", "(cons (read) (read))", &reading("a (1 2)"));
    assert_eq!(outcome.value(), Some("(a 1 2)"));
}

#[test]
fn a_later_file_can_bind_by_name_what_an_earlier_one_calls() {
    let mut program = Program::from_text("first", "(def (f xs) (car xs))");
    program.append(Program::from_text("second", "(def car cdr) (f '(1 2))"));
    for dialect in ["minus", "minus:scope=dynamic"] {
        let reply =
            Reply::to(lisplab(&["repl", "-d", dialect]), b"(def (f) (g 1))\n(def g null?)\n(f)\n");
        assert_eq!(reply.stdout.lines().last(), Some("0"));
        let outcome = lisplab::run(&program, &dialect.parse().unwrap(), &Options::default());
        assert_eq!(outcome.value(), Some("(2)"));
    }
}

#[test]
fn what_a_language_lacks_is_traced_to_a_dialect_that_has_it() {
    let lacks = [
        ("sch", "(let* () 1)", ErrorKind::Syntax),
        ("deug", "(and 1 2)", ErrorKind::Syntax),
        ("deug", "(null? 1)", ErrorKind::UnboundVariable),
        ("minus", "(let () 1)", ErrorKind::Syntax),
        ("valisp", "(define x 1)", ErrorKind::Syntax),
    ];
    for (dialect, text, kind) in lacks {
        let error = failure(dialect, text);
        assert_eq!(error.kind, kind);
        assert!(error.advice().any(|help| help.contains("-d lisp1")), "{error:?}");
    }
}

#[test]
fn the_valisp_reader_has_a_message_for_each_mistake() {
    for (text, word) in [("; nothing", "empty"), (")", "`)`"), ("(a", "closed"), ("1a", "integer")]
    {
        let error = failure("valisp", text);
        assert!(error.kind == ErrorKind::Read && error.message.contains(word), "{error:?}");
    }
}

#[test]
fn valisp_errors_point_at_the_program_and_not_at_the_prelude() {
    let culprits = [
        ("(defun f (n) (length n)) (f 5)", "(length n)"),
        ("(let ((a 1) (b oops)) a)", "oops"),
        ("(when t (list nil (car 1)))", "(car 1)"),
        ("(let ((s \"a\")) (incr s))", "(incr s)"),
        ("(list (eval (list 'car 1)))", "(eval (list 'car 1))"),
        ("(defun f (1) 1)", "1"),
    ];
    for (text, culprit) in culprits {
        assert_eq!(failure("valisp", text).place.unwrap().text(), culprit);
    }
    let error = failure("valisp", "(defun g () (car 1)) (defun f () (let () (+ 1 (g)))) (f)");
    let names: Vec<_> = error.calls.iter().map(|call| call.function.as_deref()).collect();
    assert_eq!(names, [Some("g"), Some("f")]);
}

#[test]
fn runaway_programs_meet_the_limit_that_fits_them() {
    let mut options = Options::default();
    (options.max_steps, options.max_depth) = (Some(20_000), Some(1000));
    options.max_memory = Some(1 << 20);
    let runaways = [
        ("valisp", "(while t)", "--max-steps"),
        ("valisp", "(defmacro m () '(m)) (m)", "--max-steps"),
        ("valisp", "(defvar f '(eval f)) (eval f)", "--max-steps"),
        ("valisp", "(defun f () (+ 1 (f))) (f)", "--max-depth"),
        ("valisp", "(defmacro m () (m)) (m)", "--max-depth"),
        ("valisp", "(defmacro m () '(car (m))) (m)", "--max-depth"),
        ("valisp", "(defvar f '(car (apply eval '(f)))) (eval f)", "--max-depth"),
        ("valisp", "(defvar l '(1)) (while t (setq l (append l l)))", "--max-memory"),
        ("minus", "(def loop loop loop)", "--max-steps"),
        ("minus", "(def more (+ 1 more) more)", "--max-depth"),
        ("minus", "(def (f s) (f (+ s s)) (f \"ab\"))", "--max-memory"),
        ("deug", "(define (f) (f)) (f)", "--max-steps"),
        ("sch", "(define (f) (cons 1 (force (delay (f))))) (f)", "--max-depth"),
    ];
    for (dialect, text, flag) in runaways {
        let error = failure_with(dialect, text, &options);
        assert!(
            error.kind == ErrorKind::Limit && error.message.contains(flag),
            "{text}: {error:?}"
        );
    }
}

#[test]
fn code_may_nest_ten_thousand_deep_and_data_deeper() {
    let nest = |open: &str, depth| format!("{}nil{}", open.repeat(depth), ")".repeat(depth));
    for dialect in ["sch", "deug", "minus", "valisp"] {
        let run = |text: &str| run_with(dialect, text, &Options::default());
        assert_eq!(run(&nest("(+ 1 ", 9000).replace("nil", "0")).value(), Some("9000"));
        assert_eq!(failure(dialect, &nest("(car ", 20_000)).kind, ErrorKind::Limit);
        assert!(run(&format!("(cdr '{})", nest("(", 20_000))).value().is_some());
    }
    let dig = "(defun dig (l) (if l (dig (car l)) 'bottom))";
    let outcome =
        run_with("valisp", &format!("{dig} (dig '{})", nest("(", 20_000)), &Options::default());
    assert_eq!(outcome.value(), Some("bottom"));
}
