//! Evaluators that run themselves.

use std::fs;

use lisplab::{Options, Program, Tower, tower};

use crate::support::{Reply, lisplab, root};

fn build(dialect: &str, text: &str, levels: usize) -> Tower {
    let program = Program::from_text("test", text);
    tower(&program, &dialect.parse().unwrap(), levels, &Options::default()).unwrap()
}

fn assert_tower_gives(dialect: &str, text: &str, output: &str, value: &str) {
    let tower = build(dialect, text, 2);
    assert!(tower.agrees(), "{tower:?}");
    let top = &tower.levels[2];
    assert_eq!((top.outcome.output.as_str(), top.outcome.value()), (output, Some(value)));
    assert!(top.slowdown.unwrap() > 10.0);
}

#[test]
fn the_deug_evaluator_runs_every_form_on_itself() {
    let text = r#"#!/usr/bin/env lisplab
        (define (adder n) (define (add x) (+ x n)) add) ; a closure
        (display (car '(a)))
        (define (car x) 'mine)
        (let ((v (make-vector 2 0)))
          (vector-set! v 1 ((adder 2) 40))
          (list v (car 1) (if #f 1) (begin) (cond (#f 1) (7)) (cond (else 1 2)) (vector? adder)))"#;
    assert_tower_gives("deug", text, "a", "(#(0 42) mine #f #f #f 2 #f)");
}

#[test]
fn the_lisp1_evaluator_runs_every_form_on_itself() {
    let text = "(define value 1)
        (define list (let ((old list)) (lambda all (apply old all))))
        (define (bump) (define step 2) (set! value (+ value step)) value)
        (when (bump) (display value))
        (let* ((a 1) (b (+ a 1)))
          (list (let loop ((n b) (acc '())) (if (= n 0) acc (loop (- n 1) (cons n acc))))
                (letrec ((f (lambda (n) (or (= n 0) (f (- n 1)))))) (f 2))
                (cond ((assv 9 '()) => car) ((and a #f)) ((memv b '(2)) => car))
                (unless #f (or #f value))
                (call/cc (lambda (k) (map k '(out))))))";
    assert_tower_gives("lisp1", text, "3", "((1 2) #t 2 3 out)");
}

#[test]
fn a_tower_stops_at_the_first_level_that_fails() {
    assert_eq!(build("deug", "(car 1)", 2).levels.len(), 1);
    let unknown_form = build("lisp1", "(do ((i 0 (+ i 1))) ((= i 1) i))", 3);
    assert!(!unknown_form.agrees());
    assert_eq!(unknown_form.levels.len(), 2);
}

#[test]
fn the_command_reports_each_level_of_its_own_program() {
    let reply = Reply::of(lisplab(&["tower", "-d", "deug", "--format", "json"]));
    let json = reply.json();
    assert_eq!((reply.status, reply.stderr.as_str(), &json["agree"]), (0, "", &true.into()));
    let levels = json["levels"].as_array().unwrap();
    assert_eq!(levels.iter().map(|level| &level["value"]).collect::<Vec<_>>(), ["120"; 3]);
    assert_eq!(levels[0]["steps"], 6);
    assert!(levels[0]["slowdown"].is_null() && levels[2]["slowdown"].is_f64());
}

#[test]
fn the_table_in_the_manual_is_true_apart_from_its_times() {
    let without_times = |text: &str| -> Vec<String> {
        let rows = text.lines().filter(|line| line.contains('│'));
        let cells = rows.flat_map(|row| row.split('│').enumerate().filter(|&(at, _)| at != 3));
        cells.map(|(_, cell)| cell.trim().to_owned()).collect()
    };
    let manual = fs::read_to_string(root().join("docs/tower.md")).unwrap();
    let reply = Reply::of(lisplab(&["tower", "-d", "deug"]));
    assert_eq!(without_times(&reply.stdout), without_times(&manual));
}

#[test]
fn the_status_tells_a_failed_level_from_a_wrong_dialect() {
    let stopped = Reply::of(lisplab(&["tower", "--max-steps", "1000"]));
    assert!(
        stopped.status == 1 && stopped.stdout.contains("Level 2 did not finish"),
        "{stopped:?}"
    );
    assert_eq!(Reply::of(lisplab(&["tower", "-d", "dynamic"])).status, 2);
}
