//! A program: one or more texts, from files, standard input, the command line or the gallery.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lisplab_reader::{Decoded, Source, decode};

use crate::{Dialect, Error, Example, Options, Place, expectation};

/// One or more texts, which run one after the other in the same environment.
#[derive(Clone, Debug, Default)]
pub struct Program {
    sources: Vec<Arc<Source>>,
    notices: Vec<String>,
}

impl Program {
    /// The program that `text` spells. Messages call it `name`.
    pub fn from_text(name: &str, text: &str) -> Program {
        Program::from_source(Source::new(name, text))
    }

    /// The program in a file, in whatever encoding it was saved.
    pub fn from_file(path: impl AsRef<Path>, options: &Options) -> Result<Program, Error> {
        Ok(Program::from_saved(path.as_ref(), &read_file(path.as_ref(), options)?))
    }

    /// The program on standard input.
    pub(crate) fn from_standard_input(options: &Options) -> Result<Program, Error> {
        const NAME: &str = "<stdin>";
        let decoded = read(NAME, io::stdin().lock(), options)?;
        Ok(Program::from_text(NAME, &decoded.text).noting_guess(NAME, &decoded))
    }

    /// The program in the file at `path`, which has been read.
    pub(crate) fn from_saved(path: &Path, decoded: &Decoded) -> Program {
        let name = path.display().to_string();
        let source = Source::new(&name, &decoded.text).with_path(path.to_owned());
        Program::from_source(source).noting_guess(&name, decoded)
    }

    fn from_source(source: Source) -> Program {
        Program { sources: vec![Arc::new(source)], notices: Vec::new() }
    }

    fn noting_guess(mut self, name: &str, decoded: &Decoded) -> Program {
        self.notices.extend(guess_notice(name, decoded));
        self
    }

    /// Puts `other` after this program.
    pub fn append(&mut self, other: Program) {
        self.sources.extend(other.sources);
        self.notices.extend(other.notices);
    }

    /// Drops the text from `place` on.
    pub(crate) fn cut_at(&mut self, place: &Place) {
        let kept = self.sources.iter().take_while(|source| !Arc::ptr_eq(source, &place.source));
        self.sources.truncate(kept.count());
        let start = Source::new(place.file(), &place.source.text()[..place.range.start]);
        self.sources.push(Arc::new(match place.source.path() {
            Some(path) => start.with_path(path.to_owned()),
            None => start,
        }));
    }

    /// The dialects on its `;dialects:` line, if it has one.
    pub fn dialects(&self) -> Result<Option<Vec<Dialect>>, Error> {
        self.sources.iter().find_map(|source| expectation::dialects(source).transpose()).transpose()
    }

    /// What its user should be told about how it was read: a line for each guessed encoding.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    pub(crate) fn sources(&self) -> &[Arc<Source>] {
        &self.sources
    }

    /// The folders of its files. That of a program with no file is the current one.
    pub(crate) fn folders(&self) -> Vec<PathBuf> {
        let files = self.sources.iter().filter_map(|source| source.path());
        let folders: Vec<_> = files.filter_map(Path::parent).map(Path::to_owned).collect();
        if folders.is_empty() { vec![PathBuf::from(".")] } else { folders }
    }
}

impl From<Example> for Program {
    fn from(example: Example) -> Program {
        Program::from_text(example.file, example.text)
    }
}

/// What to tell the user if the encoding of the text called `name` was a guess.
pub(crate) fn guess_notice(name: &str, decoded: &Decoded) -> Option<String> {
    let encoding = decoded.encoding;
    let notice = || format!("{name} is not UTF-8; read as {encoding} (--encoding overrides this)");
    decoded.guessed.then(notice)
}

/// The text of a file, and how it was stored.
pub(crate) fn read_file(path: &Path, options: &Options) -> Result<Decoded, Error> {
    let name = path.display().to_string();
    if path.is_dir() {
        let error = Error::file("read", &name, &io::ErrorKind::IsADirectory.into());
        return Err(error.with_help("name a file in it, or check them all with `lisplab test`"));
    }
    let file = File::open(path).map_err(|error| {
        let error = Error::file("read", &name, &error);
        match crate::advice::for_missing_file(path) {
            Some(help) => error.with_help(help),
            None => error,
        }
    })?;
    read(&name, file, options)
}

fn read(name: &str, stream: impl Read, options: &Options) -> Result<Decoded, Error> {
    // The text is held twice while it is decoded, and spans have 32 bits.
    let most = (options.max_memory.unwrap_or(usize::MAX) / 2).min(u32::MAX as usize);
    let mut bytes = Vec::new();
    let read = stream.take(most as u64 + 1).read_to_end(&mut bytes);
    if read.map_err(|error| Error::file("read", name, &error))? > most {
        return Err(Error::new(format!("cannot read {name}: it is too large (--max-memory)")));
    }
    decode(&bytes, options.encoding.map(|encoding| encoding.0))
        .map_err(|error| Error::new(format!("cannot read {name}: {error}")))
}
