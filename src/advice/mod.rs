//! Mistakes that teach: advice that needs more than the evaluator knows.

mod habits;
mod names;

use std::path::Path;

use lisplab_machine::Interpreter;
use lisplab_runtime::{Error, ErrorKind};

pub(crate) use self::names::visible;
use crate::wording::nearest;
use crate::{Dialect, examples};

/// How many errors of one run get advice that takes a search. Nobody reads more.
const SEARCHES: usize = 100;

/// Adds advice to the errors of one run.
#[derive(Default)]
pub(crate) struct Advisor {
    searches: usize,
}

impl Advisor {
    pub fn advise(&mut self, interpreter: &Interpreter, dialect: &Dialect, error: &mut Error) {
        use ErrorKind::*;
        if !matches!(error.kind, Syntax | UnboundVariable | UnboundFunction | NotAFunction) {
            return;
        }
        if let Some(help) = habits::recognise(interpreter.runtime(), error) {
            error.help.insert(0, help);
            error.dialect_help.clear();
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
