//! `trace`, `expand` and `cost`.

use lisplab::generator::Generator;
use lisplab::{Dialect, Options, Program, Stage, TraceKind, Tracing, compare, expand, trace};

use crate::support::{Folder, Reply, lisplab};

const CALLS: &str = "(define (fact n) (if (= n 0) 1 (* n (fact (- n 1)))))
(define (count-down n) (display n) (if (> n 0) (count-down (- n 1)) (fact 2)))
(count-down 2)
(list (call/cc (lambda (k) (+ 1 (k 5)))) (fact 0))
(fact 'one)";

const SHADOWING: &str = "(define (inner x) (set! x (+ x 1)) (* x 2))
(define (outer x y) (let ((z 3)) (+ (inner 10) z)))
(outer 1 2)";

const MACROS: &str = "(define-syntax my-or
  (syntax-rules ()
    ((_ e) e)
    ((_ e more ...) (let ((held e)) (if held held (my-or more ...))))))
(define (first-of held if) (my-or (memq 'a-rather-long-name held) (assq 'another-one if) held))";

const DEPTH: &str = "(define n 5)
(define (down k) (if (= k 0) 0 (+ far (down (- k 1)))))
(let ((far 1)) (down n))";

#[test]
fn trace_shows_calls_results_tail_calls_and_escapes() {
    pin!(lisplab(&["trace", "-e", CALLS]));
}

#[test]
fn trace_can_be_narrowed_and_is_bounded() {
    pin!("only", lisplab(&["trace", "--only", "fact,*,missing", "-e", CALLS]));
    let endless = "(define (deeper n) (+ 1 (deeper (+ n 1)))) (deeper 0) (+ 1 2)";
    pin!("limit", lisplab(&["trace", "--limit", "16", "--max-steps", "9999", "-e", endless]));
}

#[test]
fn trace_draws_each_strategy_as_it_is() {
    let drawings = ["deep", "frames", "shallow", "rack", "reroot"].map(|binding| {
        let dialect = format!("dynamic:binding={binding}");
        let reply = Reply::of(lisplab(&["trace", "--env", "-d", &dialect, "-e", SHADOWING]));
        format!("{binding}\n{}", reply.stdout)
    });
    in_snapshots!(insta::assert_snapshot!(drawings.join("\n")));
}

#[test]
fn trace_draws_special_variables_and_an_escape_to_the_top() {
    let text =
        "(defvar *x* 1) (defun leave () (throw 'out *x*)) (catch 'out (let ((*x* 2)) (leave)))";
    pin!(lisplab(&["trace", "-d", "cl-core", "--env", "-e", text]));
}

#[test]
fn trace_reports_in_json() {
    let report =
        Reply::of(lisplab(&["trace", "--env", "--format", "json", "-e", SHADOWING])).json();
    let form = &report["forms"][2];
    assert_eq!(form["value"], "25");
    assert_eq!(form["entries"][0]["text"], "(outer 1 2)");
    assert_eq!(form["entries"][0]["environment"][0]["boxes"][0][1]["name"], "y");
}

#[test]
fn stepping_takes_commands_from_a_pipe() {
    let commands =
        b"continue\nprint x\n(set! x 20)\n(* x 2)\nenv\n\nstep\nnext\nfinish\np\njump\ne (car 1)\n";
    let reply =
        Reply::to(lisplab(&["trace", "--step", "--only", "inner", "-e", SHADOWING]), commands);
    in_snapshots!(insta::assert_snapshot!(format!("{}---\n{}", reply.stdout, reply.stderr)));
}

#[cfg(unix)]
#[test]
fn stepping_works_on_a_terminal() {
    let mut command = lisplab(&["trace", "--step", "--only", "inner", "-e", SHADOWING]);
    command.env("TERM", "xterm");
    let mut terminal = rexpect::session::spawn_command(command, Some(30_000)).unwrap();
    for (typed, shown) in [("c", "call (inner 10)"), ("(* x x)", "=> 100"), ("c", "has ended")] {
        terminal.exp_string("step> ").unwrap();
        terminal.send_line(typed).unwrap();
        terminal.exp_string(shown).unwrap();
    }
}

#[test]
fn watching_changes_no_result() {
    let mut options = Options::default();
    options.max_steps = Some(2000);
    let mut tracing = Tracing::default();
    tracing.environments = true;
    let dialects = Dialect::list("lisp1,cl-core,shallow,reroot,rack").unwrap();
    for (seed, dialect) in (0..40).zip(dialects.iter().cycle()) {
        let program = Generator::new(seed, dialect).program().program();
        let traced = trace(&program, dialect, &tracing, &options).forms;
        let plain = compare(&program, &[dialect.watchable()], &options).rows;
        for (traced, plain) in traced.iter().zip(&plain) {
            assert_eq!(traced.ending, plain.outcomes[0].ending, "seed {seed}");
            let prints = traced.entries.iter().any(|entry| entry.kind == TraceKind::Output);
            assert_eq!(prints, !plain.outcomes[0].output.is_empty(), "seed {seed}");
        }
    }
}

#[test]
fn expand_shows_renamed_variables() {
    pin!("expansion", lisplab(&["expand", "-e", MACROS]));
    pin!("steps", lisplab(&["expand", "--steps", "-e", MACROS]));
    pin!("bytecode", lisplab(&["expand", "--bytecode", "-e", "(define (pair-up x) (cons x x))"]));
}

#[test]
fn expand_runs_what_a_macro_needs_and_reports_mistakes() {
    let text = "(define (twice form) (list 'begin form form))
(define-macro (again form) (twice form))
(again (display 1))
(let ((x)) x)";
    pin!(lisplab(&["expand", "-e", text]));
}

#[test]
fn an_expansion_is_a_program_that_does_the_same() {
    let text = "(define-syntax head (syntax-rules () ((_ p) (car p))))
(define (f car . rest)
  (define (g n) (do ((i 0 (+ i 1)) (all '() (cons i all))) ((= i n) all)))
  (let* ((list (g 3)) (b (head list)))
    (letrec ((odd (lambda (n) (case n ((1 3) 'odd) (else #f)))))
      (let loop ((n b))
        (cond ((odd n) => (lambda (it) `(,it ,car ,@rest))) (else (loop (+ n 1))))))))
(f 1 2 \"three\")";
    let (program, dialect, options) =
        (Program::from_text("a", text), Dialect::default(), Options::default());
    let forms = expand(&program, &dialect, Stage::Core, &options).unwrap();
    let code = forms.into_iter().filter_map(|form| form.code).collect::<Vec<_>>().join("\n");
    assert!(code.lines().all(|line| line.chars().count() <= 80), "{code}");
    let rows = compare(&Program::from_text("b", &code), &[dialect], &options).rows;
    assert_eq!(rows[1].outcomes[0].value(), Some("(odd 1 2 \"three\")"), "{code}");
}

#[test]
fn cost_is_a_table_with_bars() {
    pin!("cost", lisplab(&["cost", "-e", DEPTH]));
    pin!(
        "sweep",
        lisplab(&["cost", "-d", "deep,shallow", "--sweep", "n=10,100,1000", "-e", DEPTH])
    );
}

#[test]
fn a_sweep_overrides_the_definition_and_is_plotted() {
    let folder = Folder::new().with("depth.scm", DEPTH);
    let words = ["cost", "--sweep", "n=10,100", "--format", "json", "-o", "plot.svg", "depth.scm"];
    let report = Reply::of(folder.lisplab(&words)).json();
    let binds = |index: usize| report["results"][index]["binds"].as_u64().unwrap();
    assert_eq!((binds(0), binds(4)), (12, 102));
    let svg = String::from_utf8(folder.read("plot.svg")).unwrap();
    assert!(svg.starts_with("<svg") && svg.contains("reroot"));
}

#[test]
fn wrong_usage_has_status_2() {
    let cases: [&[&str]; 5] = [
        &["explain", "-d", "lisp1"],
        &["expand", "--bytecode", "-d", "dynamic"],
        &["cost", "--sweep", "n=ten"],
        &["cost", "--sweep", "size=1,2"],
        &["cost", "-o", "plot.svg"],
    ];
    let folder = Folder::new();
    let complaints = cases.map(|words| {
        let reply = Reply::of(folder.lisplab(&[words, &["-e", DEPTH]].concat()));
        assert_eq!((reply.status, &*reply.stdout), (2, ""));
        reply.stderr
    });
    in_snapshots!(insta::assert_snapshot!(complaints.concat()));
}
