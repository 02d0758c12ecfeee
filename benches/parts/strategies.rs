//! The binding strategies under dynamic scope. Each result is per operation.

use criterion::{BenchmarkId, Criterion, Throughput};

use crate::runner;

const STRATEGIES: [&str; 5] = ["deep", "frames", "shallow", "rack", "reroot"];

/// Calls `thunk` from under `n` pending calls, each of which binds a name.
const UNDER: &str = "(define (under n thunk) (if (= n 0) (thunk) (+ 0 (under (- n 1) thunk))))";

/// Benchmarks, in each strategy, the program of each size. It does `operations(size)` operations.
fn measure(
    criterion: &mut Criterion,
    name: &str,
    sizes: &[usize],
    operations: impl Fn(&str, usize) -> usize,
    program: impl Fn(usize, usize) -> String,
) {
    let mut group = criterion.benchmark_group(name);
    for strategy in STRATEGIES {
        for &size in sizes {
            let count = operations(strategy, size);
            let run = runner(
                &format!("dynamic:binding={strategy}"),
                &format!("{UNDER}\n{}", program(size, count)),
            );
            group.throughput(Throughput::Elements(count as u64));
            group.bench_function(BenchmarkId::new(strategy, size), |bencher| bencher.iter(&run));
        }
    }
}

fn searches(strategy: &str) -> bool {
    matches!(strategy, "deep" | "frames")
}

/// A loop that evaluates `body` so many times.
fn repeat(count: usize, body: &str) -> String {
    format!("(do ((turn 0 (+ turn 1))) ((= turn {count}) 0) {body})")
}

/// Calling a function of so many parameters.
pub fn calls(criterion: &mut Criterion) {
    measure(
        criterion,
        "call",
        &[1, 4],
        |_, _| 100_000,
        |size, count| {
            let parameters: String = (0..size).map(|n| format!(" p{n}")).collect();
            format!(
                "(define (f{parameters}) p0) {}",
                repeat(count, &format!("(f{})", " 1".repeat(size)))
            )
        },
    );
}

/// Reading a variable that was bound so many calls away.
pub fn look_up(criterion: &mut Criterion) {
    let operations = |strategy: &str, size: usize| {
        if searches(strategy) { 5_000_000 / size.max(10) } else { 500_000 }
    };
    measure(criterion, "look-up", &[1, 100, 10_000], operations, |size, count| {
        format!("(let ((far 1)) (under {size} (lambda () {})))", repeat(count, "far"))
    });
}

/// Entering and leaving a top-level closure from so many calls down.
pub fn closures(criterion: &mut Criterion) {
    let operations = |strategy: &str, size: usize| {
        if searches(strategy) { 200_000 } else { 1_000_000 / size.max(10) }
    };
    measure(criterion, "closure", &[1, 100, 10_000], operations, |size, count| {
        format!(
            "(define outside (function (lambda () 0))) (under {size} (lambda () {}))",
            repeat(count, "(outside)")
        )
    });
}

/// Making so many calls, and throwing out of them all.
pub fn escapes(criterion: &mut Criterion) {
    measure(
        criterion,
        "escape",
        &[1, 100],
        |_, size| 100_000 / size.max(5),
        |size, count| {
            repeat(count, &format!("(catch 'out (under {size} (lambda () (throw 'out 0))))"))
        },
    );
}
