//! Allocation, and the marking of what is live.

use criterion::{Criterion, Throughput};
use lisplab_runtime::{Conventions, Kind, Limits, Runtime, System, Value};

const OBJECTS: usize = 1_000_000;

pub fn collector(criterion: &mut Criterion) {
    let mut rt = Runtime::new(Conventions::default(), Limits::default(), System::default());
    let mut group = criterion.benchmark_group("collector");
    group.throughput(Throughput::Elements(OBJECTS as u64));
    group.bench_function("short-lived pairs", |bencher| {
        bencher.iter(|| {
            for n in 0..OBJECTS {
                std::hint::black_box(rt.heap.cons(Value::count(n), Value::NIL));
                if rt.heap.wants_collection() {
                    rt.collect(&[]);
                }
            }
        });
    });
    let list = (0..OBJECTS).fold(Value::NIL, |rest, n| rt.heap.cons(Value::count(n), rest));
    group.bench_function("a live list", |bencher| bencher.iter(|| rt.collect(&[&list])));
    let chain = (0..OBJECTS).fold(Value::NIL, |rest, _| rt.heap.block(Kind::Vector, &[rest; 3]));
    group.bench_function("live vectors", |bencher| bencher.iter(|| rt.collect(&[&chain])));
}
