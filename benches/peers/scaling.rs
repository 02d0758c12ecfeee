//! How time and memory grow when a program is made ten times as large.

use std::path::Path;

use crate::Filter;
use crate::measure::{Result, best_of, header, lisplab, row};

/// What grows, in which dialect, from which size, and the program of each size.
type Family = (&'static str, &'static str, usize, fn(usize) -> String);

const FAMILIES: [Family; 5] = [
    ("source text", "lisp1", 10_000, definitions),
    ("recursion depth", "lisp1", 400_000, recursion),
    ("recursion depth", "shallow", 400_000, recursion),
    ("live data", "lisp1", 1_000_000, live_data),
    ("turns of a tail loop", "dynamic", 1_000_000, tail_loop),
];

fn definitions(count: usize) -> String {
    (0..count)
        .map(|n| {
            format!("(define (f{n} x) (let ((y (* x {n}))) (if (< y 0) (- y) y)))\n(f{n} 2)\n")
        })
        .collect()
}

fn recursion(depth: usize) -> String {
    format!("(define (down n) (if (= n 0) 0 (+ 1 (down (- n 1)))))\n(down {depth})")
}

fn live_data(count: usize) -> String {
    format!(
        "(do ((n 0 (+ n 1)) (kept '() (cons (vector n (list n)) kept))) ((= n {count}) (length kept)))"
    )
}

/// Two functions with different parameters, one of which makes a cycle.
fn tail_loop(turns: usize) -> String {
    format!(
        "(define (ping left) (let ((ring (list 1))) (set-cdr! ring ring) (if (= left 0) 'done (pong (- left 1)))))\n\
         (define (pong rest) (ping rest))\n(ping {turns})"
    )
}

pub fn table(filter: &Filter, scratch: &Path) -> Result<()> {
    if !filter.allows("scaling") {
        return Ok(());
    }
    header(&["ten times the".into(), "from".into(), "× time".into(), "× memory".into()]);
    for (what, dialect, size, program) in FAMILIES {
        let mut commands = Vec::new();
        for size in [size, 10 * size] {
            let file = scratch.join(format!("{size}.lisp"));
            std::fs::write(&file, program(size))?;
            commands.push(lisplab(&["run", "-d", dialect, &file.to_string_lossy()]));
        }
        let runs = best_of(5, &mut commands)?;
        let ratios = [runs[1].seconds / runs[0].seconds, runs[1].megabytes / runs[0].megabytes];
        let [time, memory] = ratios.map(|ratio| format!("{ratio:.1}"));
        row(&[format!("{what}, `{dialect}`"), size.to_string(), time, memory]);
    }
    Ok(())
}
