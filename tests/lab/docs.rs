//! Keeps the manual true: its programs, its commands and its links.
//!
//! - A `scheme` block with a `;dialects:` line is checked against its expectations.
//! - A block with `file=NAME` after its language is saved under that name for the commands below it.
//! - In a `console` block, each `$ ` line is run, and what follows must be its output.
//!   `LISPLAB_UPDATE_DOCS=1` writes the output in place.

use std::fs;
use std::path::{Path, PathBuf};

use lisplab::{Options, Program};

use crate::support::{Folder, Reply, root, setting};

fn entries(folder: &str) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path())
}

fn pages() -> Vec<PathBuf> {
    let crates = entries("shared").chain(entries("interpreters")).chain([root().to_owned()]);
    let manual = entries("docs").filter(|path| path.extension().is_some_and(|found| found == "md"));
    crates.map(|folder| folder.join("README.md")).chain(manual).collect()
}

/// The page with each fenced block replaced by what `edit` makes of its info string and its text.
fn map_blocks(page: &str, mut edit: impl FnMut(&str, &str) -> String) -> String {
    let pieces =
        page.split("\n```").enumerate().map(|(index, piece)| match piece.split_once('\n') {
            Some((info, text)) if index % 2 == 1 => format!("{info}\n{}", edit(info, text)),
            _ => piece.to_owned(),
        });
    pieces.collect::<Vec<String>>().join("\n```")
}

#[test]
fn programs_meet_their_expectations() {
    let mut checked = 0;
    for page in pages() {
        map_blocks(&fs::read_to_string(&page).unwrap(), |info, text| {
            if info.starts_with("scheme") && text.lines().any(|line| line.starts_with(";dialects:"))
            {
                let verdict =
                    lisplab::test(&Program::from_text("block", text), &Options::default());
                let mismatches = verdict.unwrap().mismatches;
                assert!(mismatches.is_empty(), "{}:\n{text}\n{mismatches:#?}", page.display());
                checked += 1;
            }
            String::new()
        });
    }
    assert!(checked > 20, "only {checked} blocks were found");
}

/// The words of a command line, which may be in double quotes.
fn words(line: &str) -> Vec<&str> {
    let pieces = line.split('"').enumerate();
    pieces
        .flat_map(
            |(index, piece)| {
                if index % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() }
            },
        )
        .collect()
}

fn output_of(line: &str, folder: &Folder) -> String {
    let Reply { stdout, stderr, .. } = match words(line)[..] {
        ["lisplab", ref arguments @ ..]
        | ["cargo", "run", "--release", "--", ref arguments @ ..] => {
            Reply::of(folder.lisplab(arguments))
        }
        ["cat", name] => return String::from_utf8(folder.read(name)).unwrap(),
        _ => panic!("cannot run `{line}`"),
    };
    stdout + &stderr
}

/// The page as it would be with the real output of its commands.
fn with_real_output(page: &str) -> String {
    let copy = |folder: Folder, path: PathBuf| {
        folder.with(path.strip_prefix(root()).unwrap().to_str().unwrap(), fs::read(&path).unwrap())
    };
    let folder = entries("examples").filter(|path| path.is_file()).fold(Folder::new(), copy);
    map_blocks(page, |info, text| {
        if let Some((_, name)) = info.split_once(" file=") {
            fs::write(folder.path(name), format!("{text}\n")).unwrap();
        }
        if info != "console" {
            return text.to_owned();
        }
        let commands = text.lines().filter_map(|line| line.strip_prefix("$ "));
        let transcript = commands
            .map(|line| format!("$ {line}\n{}", output_of(line, &folder)).trim_end().to_owned());
        transcript.collect::<Vec<String>>().join("\n\n")
    })
}

#[test]
fn commands_print_what_is_shown() {
    for page in pages() {
        let shown = fs::read_to_string(&page).unwrap();
        let real = with_real_output(&shown);
        if setting("LISPLAB_UPDATE_DOCS").is_some() {
            fs::write(&page, real).unwrap();
        } else {
            let difference =
                similar::TextDiff::from_lines(&shown, &real).unified_diff().to_string();
            assert!(difference.is_empty(), "{}:\n{difference}", page.display());
        }
    }
}

#[test]
fn links_lead_somewhere() {
    for page in pages() {
        let prose = map_blocks(&fs::read_to_string(&page).unwrap(), |_, _| String::new());
        let targets = prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.is_empty() && !target.contains(':')) {
            assert!(
                page.with_file_name(Path::new(target)).exists(),
                "{}: {target}",
                page.display()
            );
        }
    }
}
