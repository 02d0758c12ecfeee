//! What may have been meant by a name that has no meaning.

use std::collections::HashSet;
use std::sync::LazyLock;

use lisplab_machine::Interpreter;
use lisplab_runtime::{Error, ErrorKind, Name, Runtime, System};

use crate::Dialect;
use crate::wording::{listed, nearest};

/// The hyphen, the dashes and the minus sign of Unicode.
const DASHES: [char; 5] = ['\u{2010}', '\u{2011}', '\u{2013}', '\u{2014}', '\u{2212}'];

/// Each surface's first dialect, with all the names and keywords that it starts with.
static VOCABULARIES: LazyLock<Vec<(Dialect, HashSet<String>)>> = LazyLock::new(|| {
    let mut vocabularies: Vec<(Dialect, _)> = Vec::new();
    for dialect in Dialect::all() {
        if !vocabularies.iter().any(|(earlier, _)| earlier.shares_surface_with(&dialect)) {
            let interpreter = dialect.interpreter(System::default(), false);
            let rt = interpreter.runtime();
            let globals = visible(rt, rt.globals.names()).map(str::to_owned);
            vocabularies.push((dialect, globals.chain(interpreter.keywords()).collect()));
        }
    }
    vocabularies
});

/// Suggests `--fold-case`, a dialect that has the name, or a near name.
pub(super) fn advise(interpreter: &Interpreter, dialect: &Dialect, name: Name, error: &mut Error) {
    let rt = interpreter.runtime();
    let word = rt.spelling(name);
    if error.kind == ErrorKind::Syntax {
        error.dialect_help.extend(elsewhere(dialect, word));
        return;
    }
    if rt.globals.is_claimed(name) && rt.globals.get(name).is_none() && error.help.is_empty() {
        error.help.push(format!("if {word} is defined further down, move that definition up"));
    }
    // The program's own names come first, as the likeliest to be mistyped.
    let defined = rt.globals.names().filter(|&name| rt.globals.site(name).is_some());
    let names = rt.globals.local_names().chain(defined).chain(rt.globals.names());
    let keywords = interpreter.keywords();
    let known: Vec<&str> = visible(rt, names).chain(keywords.iter().map(String::as_str)).collect();
    if known.contains(&word) || rt.globals.is_claimed(name) {
        return;
    }
    let lower = word.to_lowercase();
    if let Some(same) = known.iter().find(|other| other.to_lowercase() == lower) {
        let cure = if rt.conventions.reading.fold_case { "" } else { ", or run with --fold-case" };
        error.help.push(format!("capitals count in names: write {same}{cure}"));
    } else if word.contains(DASHES) {
        let plain = word.replace(DASHES, "-");
        error.help.push(format!("this dash is a typesetter's, as in a PDF: type {plain}"));
    } else if let Some(help) = elsewhere(dialect, word) {
        error.dialect_help.push(help);
    } else if let Some(call) = arithmetic(rt, word) {
        error.help.push(format!("without spaces this is one name: for arithmetic, write {call}"));
    } else if let Some(near) = nearest(word, known) {
        error.help.push(format!("did you mean {near}?"));
    }
}

/// The call that a name such as `n-1` stands for in other languages.
fn arithmetic(rt: &Runtime, word: &str) -> Option<String> {
    let (at, operator) = word.match_indices(['+', '-', '*', '/']).next_back()?;
    let (left, right) = (&word[..at], &word[at + 1..]);
    let is_number =
        |text: &str| text.starts_with(|c: char| c.is_ascii_digit()) && text.parse::<f64>().is_ok();
    let is_local = |text: &str| {
        rt.symbols.find(text).is_some_and(|it| rt.globals.is_bound_locally(it.variable()))
    };
    // Two names with a hyphen between them are more likely a name that is misspelt.
    let is_meant = operator != "-" || is_number(right);
    let are_operands = [left, right].into_iter().all(|it| is_number(it) || is_local(it));
    (is_meant && are_operands).then(|| format!("({operator} {left} {right})"))
}

/// The spellings of those of `names` that a program can write.
pub(crate) fn visible(
    rt: &Runtime,
    names: impl Iterator<Item = Name>,
) -> impl Iterator<Item = &str> {
    names
        .filter(|name| rt.symbols.is_interned(rt.symbols.original(name.symbol())))
        .map(|name| rt.spelling(name))
        .filter(|text| text.len() == 1 || !text.starts_with('%'))
}

fn elsewhere(dialect: &Dialect, word: &str) -> Option<String> {
    let having = VOCABULARIES.iter().filter(|(_, words)| words.contains(word));
    let having: Vec<&Dialect> = having.map(|(other, _)| other).collect();
    let first = having.first()?;
    if having.iter().any(|other| other.shares_surface_with(dialect)) {
        return None;
    }
    let others = listed(having.iter().take(3), "and");
    Some(format!("{word} exists in {others}: try -d {first}"))
}
