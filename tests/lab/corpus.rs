//! The corpus: every program under `tests/cases/` and `examples/`.

use std::path::{Path, PathBuf};

use lisplab::{Axis, Options, Outcome, Program, Verdict, compare, test};

use crate::support::{Reply, lisplab, root};

/// The programs in a folder and below it, in order.
pub fn programs(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(programs(&path));
        } else if path.extension().is_some_and(|extension| extension != "md" && extension != "txt")
        {
            found.push(path);
        }
    }
    found.sort();
    found
}

fn load(path: &Path) -> Program {
    Program::from_file(path, &Options::default()).unwrap()
}

fn verdict(program: &Program, options: &Options) -> Verdict {
    test(program, options).unwrap_or_else(|error| panic!("{error}"))
}

fn mismatches(verdict: &Verdict) -> Vec<String> {
    let describe = |each: &lisplab::Mismatch| {
        let expected = each.expected.as_deref().unwrap_or("nothing");
        let reason = each.error.as_ref().map_or("", |error| &error.message);
        format!(
            "{} in {:?}: expected {expected}, got {} {reason}",
            each.form, each.dialects, each.actual
        )
    };
    verdict.mismatches.iter().map(describe).collect()
}

/// The forms on which a compiled dialect does not give exactly what the machine gives.
fn disagreements_of_engines(program: &Program, verdict: &Verdict) -> Vec<String> {
    let answer = |outcome: &Outcome| {
        let kind = outcome.error().map(|error| error.kind);
        (outcome.output.clone(), outcome.value().map(str::to_owned), kind)
    };
    let mut found = Vec::new();
    for (index, dialect) in verdict.comparison.dialects.iter().enumerate() {
        if dialect.get(Axis::Binding).name != "bytecode" {
            continue;
        }
        let frames = dialect.with(Axis::Binding, "frames").unwrap();
        for row in compare(program, &[frames], &Options::default()).rows {
            let same = verdict.comparison.rows.iter().find(|it| it.form == row.form);
            let (compiled, plain) =
                (same.map(|it| answer(&it.outcomes[index])), answer(&row.outcomes[0]));
            if compiled.as_ref().is_some_and(|compiled| *compiled != plain) {
                found.push(format!(
                    "{} in {dialect}: {compiled:?}, with frames {plain:?}",
                    row.form
                ));
            }
        }
    }
    found
}

fn check(folder: &str) {
    let paths = programs(&root().join(folder));
    let mut failures = Vec::new();
    for path in &paths {
        let program = load(path);
        match test(&program, &Options::default()) {
            Ok(verdict) => {
                failures.extend(mismatches(&verdict));
                failures.extend(disagreements_of_engines(&program, &verdict));
            }
            Err(error) => failures.push(error.to_string()),
        }
    }
    assert!(!paths.is_empty() && failures.is_empty(), "\n{}", failures.join("\n"));
}

#[test]
fn the_cases_meet_their_expectations_on_both_engines() {
    check("tests/cases");
}

#[test]
fn the_examples_meet_their_expectations_on_both_engines() {
    check("examples");
}

#[test]
fn every_example_is_in_the_gallery_with_a_summary() {
    assert_eq!(lisplab::examples().count(), programs(&root().join("examples")).len());
    for example in lisplab::examples() {
        assert!(!example.summary.is_empty(), "{} starts with no comment", example.file);
    }
}

#[test]
fn every_dialect_side_by_side() {
    let cases = root().join("tests/cases");
    for path in programs(&cases).iter().filter(|path| path.parent() == Some(&cases)) {
        let file = format!("tests/cases/{}", path.file_name().unwrap().display());
        let reply = Reply::of(lisplab(&["compare", "--all", "--max-steps", "5000", &file]));
        assert_eq!((reply.status, &*reply.stderr), (0, ""), "{file}");
        let name = path.file_stem().unwrap().to_str().unwrap();
        in_snapshots!(insta::assert_snapshot!(name, reply.stdout));
    }
}

/// Limits cut the long forms short, in both runs alike.
#[test]
fn collecting_at_every_allocation_changes_nothing() {
    let mut calm = Options::default();
    (calm.max_steps, calm.max_memory) = (Some(200), Some(4 << 20));
    let mut stressed = calm.clone();
    stressed.stress_collector = true;
    for path in programs(&root().join("tests/cases")) {
        let program = load(&path);
        let [calm, stressed] = [&calm, &stressed].map(|each| mismatches(&verdict(&program, each)));
        assert_eq!(calm, stressed);
    }
}
