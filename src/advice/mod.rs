//! Mistakes that teach: advice that needs more than the evaluator knows.

mod habits;
mod names;

use std::path::Path;

use lisplab_machine::Interpreter;
use lisplab_runtime::{Error, ErrorKind, Runtime, Span};
use rustc_hash::FxHashMap;

pub(crate) use self::names::visible;
use crate::wording::nearest;
use crate::{Dialect, Place, examples};

/// How many errors of one run get advice that takes a search. Nobody reads more.
const SEARCHES: usize = 100;

/// Adds advice to the errors of one run.
#[derive(Default)]
pub(crate) struct Advisor {
    searches: usize,
    /// The top-level definitions that have failed.
    failures: FxHashMap<String, Span>,
}

impl Advisor {
    /// Allows the full number of searches again.
    pub fn renew(&mut self) {
        self.searches = 0;
    }

    /// Notes that the current top-level form has failed, in case it was to define a name.
    pub fn note_failure(&mut self, rt: &Runtime) {
        let form = rt.top_level_form;
        let text = rt.source(form).map_or("", |source| source.slice(form));
        let is_delimiter = |c: char| c.is_whitespace() || "()[]".contains(c);
        let mut words = text.split(is_delimiter).filter(|word| !word.is_empty());
        if let (Some(keyword), Some(name)) = (words.next(), words.next())
            && keyword.starts_with("def")
        {
            self.failures.insert(name.to_owned(), form);
        }
    }

    /// Where the definition of the name that `error` misses has failed.
    fn failed_definition(&self, rt: &Runtime, error: &Error) -> Option<String> {
        let name = rt.spelling(error.unbound_name()?);
        let place = Place::of(rt, *self.failures.get(name)?)?;
        let is_near = Place::of(rt, error.span).is_some_and(|culprit| culprit.is_beside(&place));
        let file = if is_near { String::new() } else { format!(" of {}", place.file()) };
        Some(format!("the definition of {name} on line {}{file} has failed", place.line()))
    }

    pub fn advise(&mut self, interpreter: &Interpreter, dialect: &Dialect, error: &mut Error) {
        use ErrorKind::*;
        if !matches!(error.kind, Syntax | UnboundVariable | UnboundFunction | NotAFunction) {
            return;
        }
        if let Some(help) = habits::recognise(interpreter.runtime(), error) {
            error.help.insert(0, help);
            error.dialect_help.clear();
        } else if let Some(help) = self.failed_definition(interpreter.runtime(), error) {
            error.help.insert(0, help);
        } else if let Some(name) = error.name
            && matches!(error.kind, Syntax | UnboundVariable | UnboundFunction)
            && self.searches < SEARCHES
        {
            self.searches += 1;
            names::advise(interpreter, dialect, name, error);
        }
    }
}

/// What somebody who named a file that is not there may have meant.
pub(crate) fn for_missing_file(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_str()?;
    if path.exists() {
        return None;
    }
    if path.to_str()?.starts_with('(') {
        return Some("to run a text, put -e before it".to_owned());
    }
    let folder = Path::new(".").join(path.parent()?).read_dir().into_iter().flatten().flatten();
    let mut files: Vec<_> = folder.filter_map(|each| each.file_name().into_string().ok()).collect();
    files.sort();
    let files = || files.iter().map(String::as_str);
    let extended = files().find(|file| Path::new(file).file_stem() == path.file_name());
    if let Some(near) = extended.or_else(|| nearest(name, files())) {
        return Some(format!("did you mean {}?", path.with_file_name(near).display()));
    }
    let example = examples().find(|example| name == example.name || name == example.file)?;
    Some(format!("for the program of the gallery, write --example {}", example.name))
}
