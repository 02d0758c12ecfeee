//! The VM against the machine, under lexical scope.

use criterion::{BenchmarkId, Criterion};

use crate::runner;

const PROGRAMS: [(&str, &str); 5] = [
    ("calls", "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (fib 24)"),
    ("floats", "(do ((n 0 (+ n 1)) (x 0.5 (* 3.7 x (- 1.0 x)))) ((= n 200000) x))"),
    ("closures", "(do ((n 0 (+ n 1)) (f (lambda () 0) (lambda () n))) ((= n 200000) (f)))"),
    (
        "map",
        "(define items (iota 1000)) (do ((n 0 (+ n 1))) ((= n 200)) (map (lambda (x) (+ x n)) items))",
    ),
    ("call/cc", "(do ((n 0 (+ n 1))) ((= n 100000)) (call/cc (lambda (k) (k n))))"),
];

pub fn engines(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("engines");
    for (name, text) in PROGRAMS {
        for binding in ["bytecode", "frames"] {
            let run = runner(&format!("lisp1:binding={binding}"), text);
            group.bench_function(BenchmarkId::new(name, binding), |bencher| bencher.iter(&run));
        }
    }
}
