//! `explain`, and the REPL's `:why`.

use lisplab::generator::Generator;
use lisplab::{Axis, Dialect, Divergence, Options, Program, compare, explain, explain_form};
use serde_json::json;

use crate::support::{Reply, lisplab, setting};

const LATE_SYMPTOM: &str = "(define x 1)
(define (show) x)
(define unused (let ((x 5)) (show)))
(define y (let ((x 2)) (show)))
(define z (* y 10))
(list z 1)";

const SWAP: &str = "(define-syntax swap!
  (syntax-rules ()
    ((_ a b) (let ((tmp a)) (set! a b) (set! b tmp)))))
(define tmp 1)
(define y 2)
(swap! tmp y)
(list tmp y)";

fn pair(dialects: &str) -> [Dialect; 2] {
    Dialect::list(dialects).unwrap().try_into().unwrap()
}

fn divergence(dialects: &str, text: &str) -> Divergence {
    let program = Program::from_text("test", text);
    explain(&program, &pair(dialects), &Options::default()).divergence.expect(text)
}

/// The axes, the line and text of the parting, and each side's value and line of binding.
fn gist(found: &Divergence) -> String {
    let axes: Vec<&str> = found.axes.iter().map(|axis| axis.name()).collect();
    let [a, b] = found.sides.each_ref().map(|side| {
        let line = side.bound_at.as_ref().map(|place| format!("@{}", place.line()));
        format!("{}{}", side.value.as_deref().unwrap_or("-"), line.unwrap_or_default())
    });
    format!("{} {}:{} {a} {b}", axes.join("+"), found.place.line(), found.place.text())
}

#[test]
fn each_sort_of_difference_is_told_in_its_own_words() {
    let cases = [
        ("scope", "lisp1,dynamic:order=right:set=new", LATE_SYMPTOM),
        ("capture_by_a_macro", "lisp1,lisp1:macros=naive", SWAP),
        ("namespace", "lisp1,lisp2", "(define (wrap list) (list list))\n(wrap 7)"),
        ("order", "lisp1,lisp1:order=right", "(list (display 1) (display 2))"),
        ("truth", "lisp1,cl-core", "(defun kind (xs) (if xs 'some 'none))\n(kind '())"),
        ("truth_in_a_built_in", "lisp1,lisp1:truth=nil", "(filter cdr '((1) (2 3)))"),
        ("check", "lisp1,lisp1:check=operator", "(5 (display \"hello\"))"),
        ("caught", "lisp1,lisp1:check=operator", "(guard (e (#t 0))\n  (5 (display 1)))"),
        ("surface", "cl-core,elisp-core", "(list (/ 7 2))"),
        ("agreement", "dynamic,rack", LATE_SYMPTOM),
    ];
    for (name, dialects, text) in cases {
        pin!(name, lisplab(&["explain", "-d", dialects, "-e", text]));
    }
}

#[test]
fn the_cause_is_found_among_harmless_differences() {
    let show = "(define x 1)\n(define (show) x)\n";
    let cases = [
        // Another binding with an equal value.
        ("(list (let ((x 1)) (show))\n(let ((x 2)) (show)))", "scope 2:x 1@1 2@4"),
        // A value that is dropped, and a branch that changes nothing.
        ("(begin (let ((x 5)) (show))\n(let ((x 2)) (show)))", "scope 2:x 1@1 2@4"),
        (
            "(begin (let ((x 5)) (if (= (show) 1) (+ 1 2) (list 3)))\n(let ((x 2)) (show)))",
            "scope 2:x 1@1 2@4",
        ),
        // The same wrong value, made again later to no effect.
        (
            "(define a (let ((x 2)) (show)))\n(define b (let ((x 2)) (show)))\na",
            "scope 2:x 1@1 2@3",
        ),
        // Through a branch, an assignment, a structure and a long list.
        (
            "(define r 0)\n(define u (let ((x 2)) (if (= (show) 2) (set! r 9))))\nr",
            "scope 2:x 1@1 2@4",
        ),
        (
            "(define v (make-vector 99 0))\n(let ((x 2)) (vector-set! v 98 (show)))\n(vector->list v)",
            "scope 2:x 1@1 2@4",
        ),
        // An assignment that goes astray.
        ("(define (reset) (set! x 0))\n(let ((x 1)) (reset))\n(show)", "scope 3:x 0@1 0@4"),
    ];
    for (text, expected) in cases {
        assert_eq!(
            gist(&divergence("lisp1,dynamic", &format!("{show}{text}"))),
            expected,
            "{text}"
        );
    }
}

#[test]
fn every_axis_is_found_by_experiment() {
    let adder = "(define n 0)\n(define (adder n) #'(lambda (x) (+ x n)))\n(funcall (adder 1) 2)";
    let special = "(defvar *x* 1)\n(defun show () *x*)\n(let ((*x* 2)) (show))";
    let first =
        "(define-syntax first (syntax-rules () ((_ p) (car p))))\n(let ((car cdr)) (first '(1)))";
    let counter =
        "(define n 0)\n(define (next) (set! n (+ n 1)) n)\n(+ (next) (next))\n(cons (next) (next))";
    let cases = [
        ("dynamic,dynamic:funarg=plain", adder, "funarg 2:n 1@2 0@1"),
        ("cl-core,elisp-core", adder, "scope+funarg 2:n 1@2 0@1"),
        ("lisp1,cl-core", special, "specials 2:*x* 1@1 2@3"),
        ("lisp1,lisp1:macros=naive", first, "macros 1:car #<procedure car> #<procedure cdr>@2"),
        ("lisp1,lisp2:order=right", counter, "order 4:(cons (next) (next)) - -"),
        ("lisp1,lisp1:truth=zero", "(if 0 'yes 'no)", "truth 1:0 0 0"),
        ("lisp1,lisp1:truth=nil", "(list (car '()))", "truth 1:(car '()) - nil"),
        ("lisp1:set=new,lisp1:set=old", "(define x 1)\n(define y (set! x 2))\ny", "set 2:x 2 1"),
        ("lisp1,lisp1:unbound=self", "(list foo)", "unbound 1:foo - foo"),
        (
            "lisp1,lisp1:primitives=early",
            "(define (head p) (car p))\n(define (car p) 0)\n(head '(1))",
            "primitives 1:(car p) -@2 1",
        ),
        ("lisp1,valisp", special, "scope 2:*x* 1@1 2@3"),
        ("minus,minus:scope=dynamic", "(def x 1)\n(def (f) x)\n(def x 2 (f))", "scope 2:x 1@1 2@3"),
        ("sch,minus", "(if 0 1 2)", "truth 1:0 0 0"),
        ("lisp1,deug", "(abs 1)", " 1:abs #<procedure abs> -"),
    ];
    for (dialects, text, expected) in cases {
        assert_eq!(gist(&divergence(dialects, text)), expected, "{dialects}");
    }
}

/// Each case is a title, the dialects with the [`gist`] of the answer, and a program.
#[test]
fn the_cause_is_found_in_programs_from_the_classroom() {
    let mut misses = Vec::new();
    for case in include_str!("explaining.txt").split("\n\n") {
        let (title, rest) = case.split_once("\n;; ").unwrap();
        let (header, text) = rest.split_once('\n').unwrap();
        let (dialects, expected) = header.split_once(" => ").unwrap();
        let found = gist(&divergence(dialects, text));
        if found != expected {
            misses.push(format!("{title}: {found}, not {expected}"));
        }
    }
    assert!(misses.is_empty(), "{}", misses.join("\n"));
}

#[test]
fn the_clock_and_the_cost_of_a_binding_are_no_cause() {
    let clock = "(current-jiffy)\n(define x 1)\n(define (show) x)\n(let ((x 2)) (show))";
    assert_eq!(gist(&divergence("lisp1,dynamic", clock)), "scope 3:x 1@2 2@4");

    let far = "(define (go i n) (if (> i n) 0 (+ 1 (go (+ i 1) n)))) (let ((go go)) (go 1 300000))";
    let mut options = Options::default();
    options.timeout = Some(std::time::Duration::from_secs(2));
    let explanation = explain(&Program::from_text("far", far), &pair("lisp1,dynamic"), &options);
    assert_eq!(explanation.differing_forms, 1);
    assert!(explanation.divergence.is_none());
}

#[test]
fn any_form_can_be_explained() {
    let text = "(define x 1)\n(define (f) x)\n(let ((x 2)) (f))\n(let ((list 7)) (list list))";
    let (program, dialects) = (Program::from_text("test", text), pair("lisp1,lisp2:scope=dynamic"));
    let options = Options::default();
    let axes = compare(&program, &dialects, &options)
        .rows
        .into_iter()
        .map(|row| explain_form(&program, &dialects, &row.form, &options).map(|found| found.axes));
    let expected = [None, None, Some(vec![Axis::Scope]), Some(vec![Axis::Namespace])];
    assert_eq!(axes.collect::<Vec<_>>(), expected);
}

#[test]
fn a_long_run_needs_little_memory() {
    let text = "(define x 1)\n(define (show) x)
(define (spin n) (if (> n 0) (spin (- n 1)) (let ((x 2)) (show))))\n(spin 50000)";
    let mut options = Options::default();
    options.max_memory = Some(8 << 20);
    let explanation = explain(&Program::from_text("long", text), &pair("lisp1,dynamic"), &options);
    assert_eq!(gist(&explanation.divergence.unwrap()), "scope 2:x 1@1 2@3");
}

#[test]
fn json_names_the_variable_and_its_bindings() {
    let reply = |dialects| {
        Reply::of(lisplab(&["explain", "-d", dialects, "--format", "json", "-e", LATE_SYMPTOM]))
            .json()
    };
    let sides = json!([
        {"dialect": "lisp1", "value": "1", "bound_at_line": 1},
        {"dialect": "rack", "value": "2", "bound_at_line": 4},
    ]);
    let expected = json!({"version": 1, "dialects": ["lisp1", "rack"], "diverges": true,
        "axes": ["scope"], "line": 2, "column": 16, "name": "x", "sides": sides});
    assert_eq!(reply("lisp1,rack"), expected);
    assert_eq!(reply("deep,rack")["diverges"], false);
}

#[test]
fn the_repl_says_why() {
    let entries = b":why\n(define x 1)\n(define (f) x)\n(let ((x 2)) (f))\n(+ x 1)\n:why\n";
    let reply = Reply::to(lisplab(&["repl", "-d", "lisp1,lisp2,dynamic"]), entries);
    in_snapshots!(insta::assert_snapshot!(reply.stdout));
}

/// `LISPLAB_PROGRAMS` is the number of programs, and `LISPLAB_SEED` the first seed.
#[test]
fn generated_programs_diverge_exactly_when_they_differ() {
    let mut options = Options::default();
    (options.max_steps, options.max_memory) = (Some(3000), Some(32 << 20));
    let (first, mut divergences) = (setting("LISPLAB_SEED").unwrap_or(0), 0);
    for seed in first..first + setting("LISPLAB_PROGRAMS").unwrap_or(100) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut vary = |dialect: &Dialect, _| {
            let axis = rng.choice(Axis::all().collect::<Vec<_>>()).unwrap();
            rng.choice(dialect.variants(axis)).unwrap()
        };
        let mut varied = |dialect| (0..4).fold(dialect, |dialect, turn| vary(&dialect, turn));
        let dialects = [varied(Dialect::default()), varied(Dialect::default())];
        let tree = Generator::new(seed, &dialects[0]).program();
        let (program, context) =
            (tree.program(), format!("seed {seed}: {dialects:?}\n{}", tree.text()));

        let found = explain(&program, &dialects, &options).divergence;
        assert_eq!(found.is_none(), compare(&program, &dialects, &options).agrees(), "{context}");
        if let Some(found) = found {
            divergences += 1;
            let differences = dialects[0].differences(&dialects[1]);
            let is_suspect = |axis: &Axis| *axis != Axis::Binding && differences.contains(axis);
            assert!(!found.axes.is_empty() && found.axes.iter().all(is_suspect), "{context}");
        }

        let mut bindings = dialects[0].variants(Axis::Binding);
        rng.shuffle(&mut bindings);
        let twins = [bindings[0].clone(), bindings[1].clone()];
        assert!(explain(&program, &twins, &options).divergence.is_none(), "{context}");
    }
    assert!(divergences > 0);
}
