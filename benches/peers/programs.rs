//! The programs of `benches/programs`, in lisplab and in its peers.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Filter;
use crate::measure::{Result, best_of, command, header, is_installed, lisplab, once, row};

/// Another implementation: its column, its executable, and how it runs a file.
struct Peer {
    title: &'static str,
    program: &'static str,
    prepare: fn(&Path) -> Result<Command>,
}

impl Peer {
    /// Chez has no R7RS libraries.
    fn can_run(&self, text: &str) -> bool {
        !matches!(self.program, "petite" | "chezscheme") || !text.contains("(import (scheme")
    }
}

fn guile(file: &Path) -> Result<Command> {
    let mut guile = command("guile", &[file]);
    guile.env("XDG_CACHE_HOME", file.with_file_name("cache"));
    Ok(guile)
}

fn script(program: &str, flags: &[&str], file: &Path) -> Result<Command> {
    let mut script = command(program, flags);
    script.arg("--script").arg(file);
    Ok(script)
}

pub fn scheme(filter: &Filter, scratch: &Path) -> Result<()> {
    let peers = [
        Peer { title: "Guile", program: "guile", prepare: guile },
        Peer {
            title: "Guile, no JIT",
            program: "guile",
            prepare: |file| {
                let mut guile = guile(file)?;
                guile.env("GUILE_JIT_THRESHOLD", "-1");
                Ok(guile)
            },
        },
        Peer { title: "Petite", program: "petite", prepare: |file| script("petite", &[], file) },
        Peer {
            title: "Chez",
            program: "chezscheme",
            prepare: |file| script("chezscheme", &[], file),
        },
    ];
    table("lisp1", "scm", &peers, filter, scratch)
}

pub fn emacs_lisp(filter: &Filter, scratch: &Path) -> Result<()> {
    let peers = [
        Peer {
            title: "Emacs, byte-compiled",
            program: "emacs",
            prepare: |file| {
                once(command("emacs", &["-Q", "--batch", "-f", "batch-byte-compile"]).arg(file))?;
                script("emacs", &["-Q"], &file.with_extension("elc"))
            },
        },
        Peer {
            title: "Emacs, source",
            program: "emacs",
            prepare: |file| script("emacs", &["-Q"], file),
        },
    ];
    table("elisp-core", "el", &peers, filter, scratch)
}

/// Copies of the programs, so that what the peers compile is left in `scratch`.
fn files(extension: &str, filter: &Filter, scratch: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/programs"))?
    {
        let entry = entry?;
        let copy = scratch.join(entry.file_name());
        if copy.extension().is_some_and(|found| found == extension)
            && filter.allows(&entry.file_name().to_string_lossy())
        {
            std::fs::copy(entry.path(), &copy)?;
            files.push(copy);
        }
    }
    files.sort();
    Ok(files)
}

fn table(
    dialect: &str,
    extension: &str,
    peers: &[Peer],
    filter: &Filter,
    scratch: &Path,
) -> Result<()> {
    let files = files(extension, filter, scratch)?;
    let peers: Vec<&Peer> = peers.iter().filter(|peer| is_installed(peer.program)).collect();
    if files.is_empty() {
        return Ok(());
    }
    let titles = peers.iter().map(|peer| format!("× {}", peer.title));
    let memory = peers
        .first()
        .map(|peer| format!("MB of {}", peer.title.split(',').next().unwrap_or_default()));
    let columns = [format!("`{dialect}`"), "seconds".into()]
        .into_iter()
        .chain(titles)
        .chain(["MB".into()])
        .chain(memory);
    header(&columns.collect::<Vec<_>>());
    let mut ratios = vec![Vec::new(); peers.len()];
    for file in &files {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let mut commands = vec![lisplab(&["run", "-d", dialect, &file.to_string_lossy()])];
        let text = std::fs::read_to_string(file)?;
        let able = peers.iter().filter(|peer| peer.can_run(&text));
        commands.extend(able.map(|peer| (peer.prepare)(file)).collect::<Result<Vec<_>>>()?);
        let runs = best_of(3, &mut commands)?;
        let (ours, mut theirs) = (&runs[0], runs[1..].iter());
        let mut cells = vec![format!("`{name}`"), format!("{:.2}", ours.seconds)];
        for (peer, ratios) in peers.iter().zip(&mut ratios) {
            let Some(run) = peer.can_run(&text).then(|| theirs.next()).flatten() else {
                cells.push(String::new());
                continue;
            };
            if run.output != ours.output {
                return Err(format!(
                    "{name}: {} prints {:?}, and lisplab {:?}",
                    peer.title, run.output, ours.output
                )
                .into());
            }
            ratios.push(ours.seconds / run.seconds);
            cells.push(format!("{:.2}", ours.seconds / run.seconds));
        }
        cells.extend(runs.iter().take(2).map(|run| format!("{:.0}", run.megabytes)));
        row(&cells);
    }
    let mean = |ratios: &Vec<f64>| {
        (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
    };
    let means = ratios.iter().map(|ratios| format!("**{:.2}**", mean(ratios)));
    row(&["**geometric mean**".into(), String::new()].into_iter().chain(means).collect::<Vec<_>>());
    Ok(())
}
