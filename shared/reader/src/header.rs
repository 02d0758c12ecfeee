//! Lines that other tools put at the top of a program, and that mean nothing here.

use crate::lexer::line_length;
use crate::names::is_blank;

/// How far down the `!#` that ends a Guile script's header is looked for.
const SCRIPT_HEADER_LINES: usize = 6;

/// The length of the header that starts at `offset`, if one does.
pub(crate) fn length(text: &str, offset: usize) -> Option<usize> {
    let (before, rest) = text.split_at(offset);
    if offset == 0 && is_script_line(rest) {
        return Some(script_header_length(rest));
    }
    // DrRacket's teaching languages save two comments and then a `#reader` line.
    let names_language = ["#lang ", "#lang\t", "#lang\u{a0}", "#reader(lib \""]
        .iter()
        .any(|opening| rest.starts_with(opening));
    let starts_line = || before.chars().rev().take_while(|&c| c != '\n').all(is_blank);
    (names_language && starts_line()).then(|| line_length(rest))
}

fn is_script_line(text: &str) -> bool {
    let Some(command) = text.strip_prefix("#!") else { return false };
    let first_word = command.split(|c: char| !c.is_ascii_alphanumeric() && c != '-').next();
    let is = |name: &&str| first_word.is_some_and(|word| word.eq_ignore_ascii_case(name));
    !["fold-case", "no-fold-case", "r6rs", "r7rs"].iter().any(is)
}

fn script_header_length(text: &str) -> usize {
    let mut length = 0;
    for line in text.split_inclusive('\n').take(SCRIPT_HEADER_LINES) {
        length += line.len();
        if line.trim() == "!#" {
            return length;
        }
    }
    line_length(text)
}
