//! The reader and the expander.

use criterion::{Criterion, Throughput};
use lisplab_reader::{Options, Reader, SourceId};

use crate::runner;

const PROGRAM: &str = include_str!("../programs/rewrite.scm");

pub fn reader(criterion: &mut Criterion) {
    let text = PROGRAM.repeat(100);
    let mut group = criterion.benchmark_group("reader");
    group.throughput(Throughput::Bytes(text.len() as u64));
    group.bench_function("code", |bencher| {
        bencher.iter(|| {
            Reader::new(&text, SourceId(0), Options::default()).map(Result::unwrap).count()
        });
    });
}

/// The functions are defined and never called, so the time is that of reading and expanding.
pub fn expander(criterion: &mut Criterion) {
    let derived = "(define (f x) (let* ((a x) (b `(,a))) (cond ((null? b) 1) (else (do ((i 0 (+ i 1))) ((= i a) b))))))\n";
    let rules = "(define-syntax any (syntax-rules () ((_) #f) ((_ a b ...) (let ((t a)) (if t t (any b ...))))))\n";
    let procedural = "(define-macro (any . tests) (if (null? tests) #f `(if ,(car tests) #t (any ,@(cdr tests)))))\n";
    let uses = "(define (f x) (any x x x x x x x x))\n".repeat(1000);
    let mut group = criterion.benchmark_group("expander");
    group.throughput(Throughput::Elements(1000));
    for (name, text) in [
        ("derived forms", derived.repeat(1000)),
        ("syntax-rules", format!("{rules}{uses}")),
        ("define-macro", format!("{procedural}{uses}")),
    ] {
        let run = runner("lisp1:binding=frames", &text);
        group.bench_function(name, |bencher| bencher.iter(&run));
    }
}
