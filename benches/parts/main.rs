//! Criterion benchmarks of each part: `cargo bench --bench parts [-- FILTER]`.

mod collector;
mod engines;
mod front_end;
mod strategies;

use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};
use lisplab::{Dialect, Options, Program, compare};

/// A closure that runs `text` in `dialect` from a fresh start, and checks that no form fails.
fn runner(dialect: &str, text: &str) -> impl Fn() + use<> {
    let (program, dialects) = (Program::from_text("bench", text), Dialect::list(dialect).unwrap());
    move || {
        let comparison = compare(&program, &dialects, &Options::default());
        assert_eq!(
            comparison
                .rows
                .iter()
                .find_map(|row| row.outcomes[0].error())
                .map(|error| &error.message),
            None
        );
    }
}

criterion_group! {
    name = parts;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1));
    targets = front_end::reader, front_end::expander, collector::collector, engines::engines,
        strategies::calls, strategies::look_up, strategies::closures, strategies::escapes
}
criterion_main!(parts);
