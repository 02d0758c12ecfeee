//! `test --update`: rewriting the expectation lines of a file, and no other byte of it.

use std::ops::Range;
use std::path::Path;

use lisplab_reader::{Decoded, Source};

use super::check::{statement, unmet};
use super::files::replace;
use super::parse::{Expectation, Sort, are_dialects, comments};
use crate::compare::group;
use crate::{Comparison, Dialect, Ending, Error, Row};

/// Text to put in place of a range of the source, where every line ends with a line feed.
type Edit = (Range<usize>, String);

/// Makes the expectations in the file at `path` true. Says whether the file had to change.
pub(super) fn rewrite(
    path: &Path,
    saved: &Decoded,
    comparison: &Comparison,
    expected: &[Vec<Expectation>],
) -> Result<bool, Error> {
    let mut edits = Vec::new();
    let mut total = 0;
    for (row, lines) in comparison.rows.iter().zip(expected) {
        for sort in Sort::BOTH {
            let old: Vec<_> = lines.iter().filter(|line| line.sort == sort).collect();
            let new = true_lines(row, sort, &comparison.dialects);
            let is_wrong = unmet(row, lines, sort).next().is_some();
            let is_welcome = !new.is_empty() && !row.is_quiet() && end_of_line(row).is_some();
            if is_wrong || old.is_empty() && is_welcome {
                check_unshared(row, comparison)?;
                total += new.len();
                edits.extend(match old.split_first() {
                    None => vec![insertion(row, lines, sort, &new)],
                    Some((first, others)) => replacement(first, others, &new),
                });
            } else {
                total += old.len();
            }
        }
    }
    if edits.is_empty() {
        return Ok(false);
    }
    edits.sort_by_key(|(range, _)| (range.start, range.end));
    let text = apply(&saved.text, &edits);
    let is_marked = |text: &str| Sort::BOTH.iter().any(|sort| text.starts_with(sort.mark()));
    let source = Source::new("", &text);
    if comments(source.text(), comparison).filter(|each| is_marked(each.text)).count() != total {
        let reason = "an unfinished string or comment would swallow the expectations";
        return Err(Error::new(format!("cannot update {}: {reason}", path.display())));
    }
    replace(path, &saved.encode(&text))
        .map_err(|error| Error::file("update", path.display(), &error))?;
    Ok(true)
}

/// Fails if another dialect's form starts inside this one: a line after both is about the later.
fn check_unshared(row: &Row, comparison: &Comparison) -> Result<(), Error> {
    let rows = &comparison.rows;
    let next = rows.partition_point(|other| other.form.range.start <= row.form.range.start);
    if rows.get(next).is_none_or(|next| next.form.range.start >= row.form.range.end) {
        return Ok(());
    }
    let error = Error::new("cannot update: the dialects read this text as different forms");
    Err(error.at(row.form.clone()).with_help("test them in separate files"))
}

/// Whether a value, such as a vector of Emacs Lisp, would be taken for a list of dialects.
fn names_dialects(value: &str) -> bool {
    let inside = value.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    inside.is_some_and(are_dialects)
}

/// The lines that say what a form did. The first dialect's goes without brackets, if it can.
fn true_lines(row: &Row, sort: Sort, dialects: &[Dialect]) -> Vec<String> {
    let said: Vec<String> = row.outcomes.iter().map(|each| statement(each, sort)).collect();
    let groups = group(said.len(), |a, b| said[a] == said[b]);
    let goes_without_saying = |index: usize| match (sort, &row.outcomes[index].ending) {
        (Sort::Output, _) => row.outcomes[index].output.is_empty(),
        (Sort::Result, ending) => !matches!(ending, Ending::Value(_) | Ending::Error(_)),
    };
    let line = |members: &Vec<usize>| {
        let names: Vec<&str> = members.iter().map(|&index| dialects[index].name()).collect();
        let is_bare = members[0] == 0 && !names_dialects(&said[0]);
        let brackets = if is_bare { String::new() } else { format!("[{}] ", names.join(" ")) };
        format!("{} {brackets}{}", sort.mark(), said[members[0]])
    };
    let is_needed = |index| !(goes_without_saying(0) && goes_without_saying(index));
    groups.iter().filter(|members| is_needed(members[0])).map(line).collect()
}

/// Where the form's last line ends, unless something other than a comment follows the form there.
fn end_of_line(row: &Row) -> Option<usize> {
    let (text, end) =
        (row.form.source.text(), row.form.range.start + row.form.text().trim_end().len());
    let next = text[end..].find(|c: char| c == '\n' || !c.is_whitespace());
    let next = next.map_or(text.len(), |offset| end + offset);
    let is_free = next == text.len() || text[next..].starts_with(['\n', ';']);
    is_free.then(|| text[next..].find('\n').map_or(text.len(), |offset| next + offset))
}

/// Adds lines to a form that has none of their sort: results straight after it, output last.
fn insertion(row: &Row, lines: &[Expectation], sort: Sort, new: &[String]) -> Edit {
    let text = row.form.source.text();
    let indent = indentation(text, row.form.range.start).unwrap_or_default();
    let added: String = new.iter().map(|line| format!("\n{indent}{line}")).collect();
    let after_results = lines.last().filter(|_| sort == Sort::Output);
    match after_results.map(|line| line.place.range.end).or(end_of_line(row)) {
        Some(offset) => (offset..offset, added),
        // The next form is on the same line, and has to move down.
        None => (row.form.range.end..row.form.range.end, added + "\n"),
    }
}

/// Puts the new lines where the first of the old ones is, and removes the others.
fn replacement(first: &Expectation, others: &[&Expectation], new: &[String]) -> Vec<Edit> {
    let text = first.place.source.text();
    let removal = |line: &Expectation| {
        let Range { start, end } = line.place.range;
        let before = text[..start].trim_end_matches(|c: char| c != '\n' && c.is_whitespace());
        (before.strip_suffix('\n').unwrap_or(before).len()..end, String::new())
    };
    let separator = format!("\n{}", indentation(text, first.place.range.start).unwrap_or_default());
    let lead = match new {
        [] => removal(first),
        _ => (first.place.range.clone(), new.join(&separator)),
    };
    [lead].into_iter().chain(others.iter().map(|line| removal(line))).collect()
}

/// What comes before `offset` on its line, if that is all blank.
fn indentation(text: &str, offset: usize) -> Option<&str> {
    let before = text[..offset].trim_end_matches([' ', '\t']);
    (before.is_empty() || before.ends_with('\n')).then(|| &text[before.len()..offset])
}

/// Makes sorted edits in the text as it was saved. New lines end as the nearest old one does.
fn apply(saved: &str, edits: &[Edit]) -> String {
    let mut cursor = Cursor::new(saved);
    let mut text = saved[..saved.len() - cursor.rest.len()].to_owned();
    for (range, new) in edits {
        text.push_str(cursor.advance_to(range.start));
        text.push_str(&new.replace('\n', cursor.line_end));
        cursor.advance_to(range.end);
    }
    text + cursor.rest
}

/// Walks a text as it was saved, by the offsets of its [`Source`].
struct Cursor<'a> {
    rest: &'a str,
    offset: usize,
    line_end: &'static str,
}

impl<'a> Cursor<'a> {
    fn new(saved: &'a str) -> Cursor<'a> {
        let first = saved.find(['\r', '\n']).and_then(|offset| line_end(&saved[offset..]));
        let rest = saved.strip_prefix('\u{feff}').unwrap_or(saved);
        Cursor { rest, offset: 0, line_end: first.unwrap_or("\n") }
    }

    /// Moves on, and gives the text that it passed.
    fn advance_to(&mut self, offset: usize) -> &'a str {
        let start = self.rest;
        while let Some(c) = self.rest.chars().next().filter(|_| self.offset < offset) {
            let ending = line_end(self.rest);
            self.line_end = ending.unwrap_or(self.line_end);
            self.rest = &self.rest[ending.map_or(c.len_utf8(), str::len)..];
            self.offset += c.len_utf8();
        }
        self.line_end = line_end(self.rest).unwrap_or(self.line_end);
        &start[..start.len() - self.rest.len()]
    }
}

/// The line end that `text` begins with.
fn line_end(text: &str) -> Option<&'static str> {
    ["\r\n", "\r", "\n"].into_iter().find(|ending| text.starts_with(ending))
}
