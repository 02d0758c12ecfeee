//! The gallery: the programs of `examples/`, embedded in the binary.

use crate::Error;

/// Each file's path within `examples/` and its text, as `build.rs` found them.
static FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/gallery.rs"));

/// A program of the gallery. It converts into a [`Program`](crate::Program).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Example {
    /// Its name: the file's, without the extension.
    pub name: &'static str,
    /// Its file, within the gallery.
    pub file: &'static str,
    /// What it shows: its first line of comment.
    pub summary: &'static str,
    /// The program.
    pub text: &'static str,
}

/// Every program of the gallery.
pub fn examples() -> impl Iterator<Item = Example> {
    FILES.iter().map(|&(file, text)| {
        let is_prose = |line: &&str| line.starts_with(';') && !line.starts_with(";dialects:");
        let comment = text.lines().find(is_prose).unwrap_or_default();
        let name = file.rsplit_once('.').map_or(file, |(name, _)| name);
        Example { name, file, summary: comment.trim_start_matches(';').trim(), text }
    })
}

/// The program of the gallery that has this name, or this file.
pub fn example(name: &str) -> Result<Example, Error> {
    let found = examples().find(|example| name == example.name || name == example.file);
    found.ok_or_else(|| Error::unknown("example", name, examples().map(|example| example.name)))
}
