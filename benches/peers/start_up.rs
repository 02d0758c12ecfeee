//! Short commands, against the start-up of Guile.

use std::path::Path;

use crate::measure::{Result, best_of, command, header, is_installed, lisplab, row};

/// A hundred lines of definitions and calls, on some of which the dialects differ.
fn hundred_lines() -> String {
    let group = |n| {
        format!(
            "(define rate{n} {n})\n(define (price{n} amount)\n  (* amount rate{n}))\n\
             (let ((rate{n} 2)) (price{n} 10))\n(map (lambda (x) (price{n} x)) '(1 2 3))\n"
        )
    };
    (0..20).map(group).collect()
}

pub fn table(scratch: &Path) -> Result<()> {
    let file = scratch.join("hundred.lisp");
    std::fs::write(&file, hundred_lines())?;
    let titles = ["`lisplab run -e 1`", "`compare --all`, 100 lines"];
    let mut commands =
        vec![lisplab(&["run", "-e", "1"]), lisplab(&["compare", "--all", &file.to_string_lossy()])];
    commands.extend(is_installed("guile").then(|| command("guile", &["-c", "1"])));
    let runs = best_of(50, &mut commands)?;
    header(&["start-up".into(), "milliseconds".into(), "× `guile -c 1`".into()]);
    for (title, run) in titles.into_iter().zip(&runs) {
        let ratio =
            runs.get(titles.len()).map(|guile| format!("{:.2}", run.seconds / guile.seconds));
        row(&[title.into(), format!("{:.1}", run.seconds * 1e3), ratio.unwrap_or_default()]);
    }
    Ok(())
}
