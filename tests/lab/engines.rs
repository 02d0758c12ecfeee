//! On generated programs, the binding strategy never changes an answer.
//!
//! `LISPLAB_PROGRAMS` is the number of programs for each test, and `LISPLAB_SEED` the first seed.

use std::ops::Range;

use fastrand::Rng;
use lisplab::generator::{Generator, Tree, shrink};
use lisplab::{Axis, Dialect, ErrorKind, Options, Outcome, compare};

use crate::support::setting;

fn seeds(count: u64) -> Range<u64> {
    let first = setting("LISPLAB_SEED").unwrap_or(0);
    first..first + setting("LISPLAB_PROGRAMS").unwrap_or(count)
}

fn options() -> Options {
    let mut options = Options::default();
    (options.max_steps, options.max_memory) = (Some(3000), Some(16 << 20));
    options
}

fn kind(outcome: &Outcome) -> Option<ErrorKind> {
    outcome.error().map(|error| error.kind)
}

/// The first form on which the dialects do not give exactly the same, and what each gives.
fn disagreement(program: &Tree, dialects: &[Dialect], options: &Options) -> Option<String> {
    let rows = compare(&program.program(), dialects, options).rows;
    // Strategies need not reach a limit at the same point, so nothing after one is comparable.
    let is_stopped = |outcome| kind(outcome) == Some(ErrorKind::Limit);
    rows.iter().take_while(|row| !row.outcomes.iter().all(is_stopped)).find_map(|row| {
        let answer = |it: &Outcome| format!("{:?}", (&it.output, it.value(), kind(it)));
        let answers: Vec<String> = row.outcomes.iter().map(answer).collect();
        let lines = dialects.iter().zip(&answers).map(|(dialect, it)| format!("\n{dialect}: {it}"));
        let differs = answers.iter().any(|it| *it != answers[0]);
        differs.then(|| format!("{}{}", row.form.text(), lines.collect::<String>()))
    })
}

fn assert_agreement(seed: u64, dialects: &[Dialect], options: &Options) {
    let program = Generator::new(seed, &dialects[0]).program();
    if disagreement(&program, dialects, options).is_some() {
        let small = shrink(program, |it| disagreement(it, dialects, options).is_some());
        let answers = disagreement(&small, dialects, options).unwrap();
        panic!("LISPLAB_SEED={seed} shrinks to\n\n{}\nThey part at {answers}", small.text());
    }
}

/// A dialect with this scope, and with each other axis now and then off its default.
pub fn some_dialect(seed: u64, scope: &str) -> Dialect {
    let mut rng = Rng::with_seed(!seed);
    let mut dialect = Dialect::default().with(Axis::Scope, scope).unwrap();
    for axis in Axis::all().filter(|axis| ![Axis::Scope, Axis::Binding].contains(axis)) {
        if axis == Axis::Namespace || rng.u8(..3) == 0 {
            dialect = rng.choice(dialect.variants(axis)).unwrap();
        }
    }
    dialect
}

fn every_binding_agrees(scope: &str, count: u64) {
    for seed in seeds(count) {
        assert_agreement(seed, &some_dialect(seed, scope).variants(Axis::Binding), &options());
    }
}

#[test]
fn every_binding_agrees_under_lexical_scope() {
    every_binding_agrees("lexical", 100);
}

#[test]
fn every_binding_agrees_under_dynamic_scope() {
    every_binding_agrees("dynamic", 150);
}

#[test]
fn every_binding_agrees_under_global_scope() {
    every_binding_agrees("global", 40);
}

#[test]
fn every_binding_agrees_under_closed_scope() {
    every_binding_agrees("closed", 20);
}

#[test]
fn bytecode_agrees_with_the_machine() {
    for seed in seeds(400) {
        let compiled = some_dialect(seed, "lexical");
        let machine = compiled.with(Axis::Binding, "frames").unwrap();
        assert_agreement(seed, &[compiled, machine], &options());
    }
}

#[test]
fn every_binding_agrees_when_each_allocation_collects() {
    let mut stressed = options();
    stressed.stress_collector = true;
    for seed in seeds(30) {
        let scope = if seed % 3 == 0 { "dynamic" } else { "lexical" };
        assert_agreement(seed, &some_dialect(seed, scope).variants(Axis::Binding), &stressed);
    }
}

#[test]
fn rare_forms_are_generated_too() {
    let programs = Generator::new(0, &Dialect::default()).take(200);
    let text: String = programs.map(|program| program.to_string()).collect();
    for rare in ["(quotient ", "(define (abs ", "unknown", "(announce ", "(sort ", "(throw "] {
        assert!(text.contains(rare), "no program has {rare}");
    }
}

/// Programs that failed at once would agree everywhere, and prove nothing.
#[test]
fn most_generated_forms_run_to_their_end() {
    for dialect in Dialect::list("lisp1,lisp2,dynamic").unwrap() {
        let (mut forms, mut failures) = (0, 0);
        for program in Generator::new(0, &dialect).take(60) {
            for row in compare(&program.program(), std::slice::from_ref(&dialect), &options()).rows
            {
                let outcome = &row.outcomes[0];
                assert_ne!(kind(outcome), Some(ErrorKind::Read), "{}", row.form.text());
                forms += usize::from(!outcome.is_definition);
                failures += usize::from(outcome.error().is_some());
            }
        }
        assert!(failures * 4 < forms, "{failures} of {forms} forms fail in {dialect}");
    }
}
