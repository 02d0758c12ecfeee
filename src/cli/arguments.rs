//! The arguments that many commands share: the program, the dialects and the format.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::console::announce;
use crate::render::text::shell_word;
use crate::{Dialect, Error, Options, Program, example};

/// Where the program comes from. With several, the example runs first and the texts last.
#[derive(Args)]
pub(super) struct ProgramArguments {
    /// The files of the program, or - for standard input
    #[arg(value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    pub files: Vec<PathBuf>,

    /// The text of the program; it runs after any files
    #[arg(short = 'e', long = "eval", value_name = "TEXT", allow_hyphen_values = true)]
    pub texts: Vec<String>,

    /// A program of the gallery (see `lisplab examples`)
    #[arg(long, value_name = "NAME")]
    pub example: Option<String>,
}

impl ProgramArguments {
    pub fn is_empty(&self) -> bool {
        self.files.is_empty() && self.texts.is_empty() && self.example.is_none()
    }

    /// Reads the program, and says so if an encoding had to be guessed.
    pub fn load(&self, options: &Options) -> Result<Program, Error> {
        if self.is_empty() {
            let help = "name a file, or use - for standard input, -e TEXT or --example NAME";
            return Err(Error::new("no program was given").with_help(help));
        }
        let mut program = Program::default();
        if let Some(name) = &self.example {
            program.append(example(name)?.into());
        }
        for file in &self.files {
            program.append(match file.as_os_str() == "-" {
                true => Program::from_standard_input(options)?,
                false => Program::from_file(file, options)?,
            });
        }
        self.texts.iter().for_each(|text| program.append(Program::from_text("<-e>", text)));
        announce(program.notices());
        Ok(program)
    }

    /// The words that give another command the same program.
    pub fn words(&self) -> Vec<String> {
        let example = self.example.iter().map(|name| format!("--example {}", shell_word(name)));
        let files = self.files.iter().map(|file| match file.to_string_lossy() {
            name if name.len() > 1 && name.starts_with('-') => shell_word(&format!("./{name}")),
            name => shell_word(&name),
        });
        let texts = self.texts.iter().map(|text| format!("-e {}", shell_word(text)));
        example.chain(files).chain(texts).collect()
    }
}

#[derive(Args)]
pub(super) struct DialectArguments {
    /// A dialect, with any settings, as in lisp2:scope=dynamic (see `lisplab dialects`)
    #[arg(short = 'd', long = "dialect", value_name = "DIALECT")]
    lists: Vec<String>,
}

impl DialectArguments {
    /// The dialects that were given with `-d`, if any.
    pub fn given(&self) -> Result<Option<Vec<Dialect>>, Error> {
        let dialects = Dialect::list(&self.lists.join(","))?;
        if dialects.is_empty() && !self.lists.is_empty() {
            return Err(Error::new("-d names no dialect").with_help("see `lisplab dialects`"));
        }
        Ok(Some(dialects).filter(|dialects| !dialects.is_empty()))
    }

    /// Those given, else those of the program's `;dialects:` line, else the `default` list.
    pub fn several(&self, program: &Program, default: &str) -> Result<Vec<Dialect>, Error> {
        match self.given()? {
            Some(dialects) => Ok(dialects),
            None => program.dialects()?.map_or_else(|| Dialect::list(default), Ok),
        }
    }

    /// The one given, else the first of the program's `;dialects:` line, else `lisp1`.
    pub fn one(&self, program: &Program) -> Result<Dialect, Error> {
        if self.given()?.is_some_and(|dialects| dialects.len() > 1) {
            let error = Error::new("this command takes one dialect");
            return Err(error.with_help("`lisplab compare` runs a program in several"));
        }
        Ok(self.several(program, "lisp1")?.swap_remove(0))
    }
}

/// The formats that every reporting command has.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    Text,
    Json,
}
