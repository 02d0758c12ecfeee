//! Every limit stops its own kind of runaway in every engine, and the next form still runs.

use crate::support::{Reply, lisplab};

const ENGINES: &str = "lisp1,lisp1:binding=frames,dynamic,shallow,rack,reroot";

/// Checks that the last form of `program` is stopped in each dialect with `words` in the message.
#[track_caller]
fn assert_stopped(dialects: &str, flag: &str, program: &str, words: &str) {
    let command = lisplab(&["compare", "--format=json", "-d", dialects, flag, "-"]);
    let report = Reply::to(command, format!("{program}\n(+ 1 2)").as_bytes()).json();
    let [.., runaway, next] = &report["forms"].as_array().unwrap()[..] else { panic!("{report}") };
    for (stopped, next) in
        runaway["results"].as_array().unwrap().iter().zip(next["results"].as_array().unwrap())
    {
        let error = &stopped["error"];
        assert_eq!(error["kind"], "limit", "{}: {error}", stopped["dialect"]);
        assert!(
            error["message"].as_str().unwrap().contains(words),
            "{}: {error}",
            stopped["dialect"]
        );
        assert_eq!(next["value"], "3", "{next}");
    }
}

#[test]
fn steps() {
    for program in [
        "(define (f) (f)) (f)",
        "(do () (#f))",
        "((call/cc call/cc) (call/cc call/cc))",
        "(define-syntax m (syntax-rules () ((_) (m)))) (m)",
        "(define form '(eval form)) (eval form)",
        "(let retry () (guard (e (#t (retry))) (let spin () (spin))))",
        "(dynamic-wind list (lambda () (do () (#f))) (lambda () (do () (#f))))",
    ] {
        assert_stopped(ENGINES, "--max-steps=1000", program, "--max-steps");
    }
    assert_stopped("valisp", "--max-steps=1000", "(while t 1)", "--max-steps");
}

#[test]
fn depth() {
    for body in [
        "(+ 1 (f 1))",
        "(map f '(1))",
        "(force (delay (f 1)))",
        "(catch 'tag (f 1))",
        "(list (apply f '(1)))",
    ] {
        assert_stopped(
            ENGINES,
            "--max-depth=1000",
            &format!("(define (f x) {body}) (f 1)"),
            "--max-depth",
        );
    }
    assert_stopped("valisp", "--max-depth=1000", "(defun f () (+ 1 (f))) (f)", "--max-depth");
}

#[test]
fn memory() {
    for program in [
        "(let grow ((text \"a\")) (grow (string-append text text)))",
        "(let grow ((items '())) (grow (cons items items)))",
        "(let grow ((n 3)) (grow (* n n)))",
        "(define (f) (+ 1 (f))) (f)",
        "(make-vector 1e12 0)",
        "(expt 7 (expt 10 12))",
        "(do () (#f) (display (make-string 1000 #\\x)))",
    ] {
        assert_stopped(ENGINES, "--max-memory=8M", program, "--max-memory");
    }
    assert_stopped(
        "valisp",
        "--max-memory=8M",
        "(defvar all nil) (while t (setq all (cons all all)))",
        "--max-memory",
    );
}

#[test]
fn nesting() {
    let nested = |depth| format!("{}0{}", "(+ 1 ".repeat(depth), ")".repeat(depth));
    assert_stopped(
        "lisp1,lisp2,dynamic,sch,deug,minus",
        "--max-steps=0",
        &nested(200_000),
        "10,000",
    );
    for dialect in ["lisp1", "dynamic"] {
        let program = format!("(display {})", nested(9_990));
        assert_eq!(
            Reply::to(lisplab(&["run", "-d", dialect, "-"]), program.as_bytes()).stdout,
            "9990"
        );
    }
}

#[test]
fn data_nested_a_million_deep_is_read_compared_and_printed() {
    let nest = format!("{}{}", "(".repeat(1_000_000), ")".repeat(1_000_000));
    let program = format!("(define a '{nest}) (define b '{nest}) (display (equal? a b)) (write a)");
    let reply = Reply::to(lisplab(&["run", "-"]), program.as_bytes());
    assert!(reply.stdout == format!("#t{nest}"), "{}", reply.stderr);
}

#[test]
fn a_tail_loop_needs_no_memory_for_its_turns() {
    let program = "(define (ping left) (let ((ring (list 1))) (set-cdr! ring ring) (if (= left 0) 'done (pong (- left 1)))))
                   (define (pong rest) (funcall #'(lambda (again) (ping again)) rest))
                   (ping 100000)";
    let report = Reply::of(lisplab(&[
        "compare",
        "--format=json",
        "-d",
        ENGINES,
        "--max-memory=2M",
        "-e",
        program,
    ]))
    .json();
    for result in report["forms"][2]["results"].as_array().unwrap() {
        assert_eq!(result["value"], "done", "{result}");
    }
}
