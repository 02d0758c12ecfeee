//! Reading, writing and deleting files.
//!
//! A program need not close its ports, and the collector is in no hurry. So a file is read whole
//! and closed at once, and only a few of those being written are really open.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{self, Path};
use std::sync::Arc;

use lisplab_reader::{Decoded, Source, decode};

use super::System;
use super::access::real_folder;
use crate::{Error, ErrorKind, Result, Runtime, Span};

/// How many files may be open before all are closed, to be opened again when they are next used.
const MAX_OPEN: usize = 64;

/// A file that the run is writing.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct OutputFile(Arc<Path>);

/// The files being written that are open just now.
#[derive(Default)]
pub struct OpenFiles(BTreeMap<OutputFile, BufWriter<File>>);

impl OpenFiles {
    fn open(&mut self, file: &OutputFile, options: &fs::OpenOptions) -> Result<()> {
        if self.0.len() >= MAX_OPEN {
            self.flush()?;
            self.0.clear();
        }
        let opened = options.open(&file.0).map_err(|error| failure("write", &file.0, &error))?;
        self.0.insert(file.clone(), BufWriter::new(opened));
        Ok(())
    }

    pub(super) fn flush(&mut self) -> Result<()> {
        self.0.iter_mut().try_for_each(|(file, writer)| {
            writer.flush().map_err(|error| failure("write", &file.0, &error))
        })
    }
}

impl System {
    /// Makes an empty file, in place of any of that name.
    pub fn create_file(&mut self, path: &Path) -> Result<OutputFile> {
        let place = path::absolute(self.writable(path)?);
        let file = OutputFile(place.map_err(|error| failure("write", path, &error))?.into());
        self.close_file(&file)?;
        self.files.open(&file, File::options().write(true).create(true).truncate(true))?;
        Ok(file)
    }

    /// Adds `bytes` to the end of a file.
    pub fn write_file(&mut self, file: &OutputFile, bytes: &[u8]) -> Result<()> {
        loop {
            if let Some(writer) = self.files.0.get_mut(file) {
                return writer.write_all(bytes).map_err(|error| failure("write", &file.0, &error));
            }
            self.files.open(file, File::options().append(true))?;
        }
    }

    /// Finishes writing a file.
    pub fn close_file(&mut self, file: &OutputFile) -> Result<()> {
        let Some(mut writer) = self.files.0.remove(file) else { return Ok(()) };
        writer.flush().map_err(|error| failure("write", &file.0, &error))
    }

    /// Deletes a file.
    pub fn delete_file(&mut self, path: &Path) -> Result<()> {
        fs::remove_file(self.writable(path)?).map_err(|error| failure("delete", path, &error))
    }
}

impl Runtime {
    /// The contents of a file.
    pub fn read_file(&mut self, path: &Path) -> Result<Vec<u8>> {
        let place = self.system.readable(path)?;
        self.read_place(&place, path)
    }

    /// The text of a file, in whatever encoding it was saved.
    pub fn read_text_file(&mut self, path: &Path) -> Result<String> {
        let bytes = self.read_file(path)?;
        match String::from_utf8(bytes) {
            // Data may hold any character, even those that mark a program as binary.
            Ok(text) if self.system.encoding.is_none() => Ok(text),
            Ok(text) => Ok(self.decode(text.as_bytes(), path)?.text),
            Err(error) => Ok(self.decode(error.as_bytes(), path)?.text),
        }
    }

    /// A file of code that the text at `from` names. A relative path is looked for beside that
    /// text, and then where a program's other files are.
    pub fn read_source_file(&mut self, path: &Path, from: Span) -> Result<Arc<Source>> {
        let beside = self.source(from).and_then(|source| {
            let folder = source.path()?.parent()?;
            let place = self.system.readable(&real_folder(folder)?.join(path)).ok()?;
            let name = Path::new(source.name()).with_file_name(path);
            place.exists().then_some((place, name))
        });
        let (place, name) = match beside {
            Some(found) => found,
            None => (self.system.readable(path).map_err(|error| error.at(from))?, path.to_owned()),
        };
        let bytes = self.read_place(&place, path).map_err(|error| error.at(from))?;
        let decoded = self.decode(&bytes, path).map_err(|error| error.at(from))?;
        let name = name.display().to_string();
        if decoded.guessed {
            let advice = "--encoding overrides this";
            let encoding = decoded.encoding;
            self.print_error(&format!(
                "note: {name} is not UTF-8; read as {encoding} ({advice})\n"
            ))?;
        }
        Ok(Arc::new(Source::new(name, &decoded.text).with_path(place)))
    }

    /// Reads the file at `place`, which the program calls `path`.
    fn read_place(&mut self, place: &Path, path: &Path) -> Result<Vec<u8>> {
        self.system.files.flush()?;
        let failed = |error| failure("read", path, &error);
        let metadata = place.metadata().map_err(failed)?;
        if !metadata.is_file() {
            let what = if metadata.is_dir() { "a folder" } else { "a device or a pipe" };
            return Err(cannot("read", path, &format!("it is {what}, not a file")));
        }
        self.reserve(usize::try_from(metadata.len()).unwrap_or(usize::MAX))?;
        let mut bytes = Vec::new();
        let most = self.meter.max_memory() as u64;
        File::open(place)
            .and_then(|file| file.take(most).read_to_end(&mut bytes))
            .map_err(failed)?;
        self.reserve(bytes.len())?;
        Ok(bytes)
    }

    fn decode(&self, bytes: &[u8], path: &Path) -> Result<Decoded> {
        decode(bytes, self.system.encoding)
            .map_err(|error| cannot("read", path, &error.to_string()))
    }
}

fn cannot(verb: &str, path: &Path, reason: &str) -> Error {
    Error::new(ErrorKind::Io, format!("cannot {verb} {path:?}: {reason}"))
}

fn failure(verb: &str, path: &Path, error: &io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::NotFound => cannot(verb, path, "there is no such file or folder"),
        kind => cannot(verb, path, &kind.to_string()),
    }
}
