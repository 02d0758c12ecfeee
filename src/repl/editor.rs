//! The line editor: entries of several lines, bracket matching, completion and history.

use std::borrow::Cow;
use std::cell::Cell;
use std::path::PathBuf;
use std::{env, fs};

use lisplab_reader::{Options, matching_bracket};
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{CompletionType, Config, Context, Helper};

use super::Repl;
use super::entries::is_unfinished;
use crate::Error;
use crate::advice::visible;
use crate::render::style::{DIFFERENT, paint};
use crate::render::text::shortened;

pub(super) struct Editor {
    editor: rustyline::Editor<Assistant, FileHistory>,
    history: Option<PathBuf>,
}

impl Editor {
    pub fn new() -> Result<Editor, Error> {
        let colours = match anstream::AutoStream::choice(&std::io::stdout()) {
            anstream::ColorChoice::Never => rustyline::ColorMode::Disabled,
            _ => rustyline::ColorMode::Enabled,
        };
        let config = Config::builder().completion_type(CompletionType::List).color_mode(colours);
        let config = config.max_history_size(1000).map_err(failure)?.build();
        let mut editor = rustyline::Editor::with_config(config).map_err(failure)?;
        // The REPL works as well without a history, so no failure to keep one is reported.
        let history = history_file();
        if let Some(file) = &history {
            _ = file.parent().map(fs::create_dir_all);
            _ = editor.load_history(file);
        }
        Ok(Editor { editor, history })
    }

    pub fn next(&mut self, repl: &Repl, reading: Options) -> Result<Option<String>, Error> {
        self.editor.set_helper(Some(Assistant {
            names: names(repl),
            reading,
            is_lit: Cell::new(false),
        }));
        let prompt = format!("{}> ", shortened(&repl.labels().join(","), 30));
        let mut entry = String::new();
        // A terminal too simple for editing gives single lines, finished or not.
        while entry.is_empty() || is_unfinished(&entry, reading) {
            match self.editor.readline(if entry.is_empty() { prompt.as_str() } else { "" }) {
                Ok(line) => entry += &(line + "\n"),
                Err(ReadlineError::Interrupted) => return Ok(Some(String::new())),
                Err(ReadlineError::Eof) => return Ok(Some(entry).filter(|rest| !rest.is_empty())),
                Err(ReadlineError::Io(error))
                    if error.kind() == std::io::ErrorKind::InvalidData =>
                {
                    crate::cli::report_error(&Error::new(
                        "the terminal sent text that is not UTF-8",
                    ));
                }
                Err(error) => return Err(failure(error)),
            }
        }
        _ = self.editor.add_history_entry(entry.trim_end());
        _ = self.history.as_ref().map(|file| self.editor.append_history(file));
        Ok(Some(entry))
    }
}

fn failure(error: ReadlineError) -> Error {
    Error::new(format!("cannot use the terminal: {error}"))
}

/// `LISPLAB_HISTORY`, or else a file in the user's folder for such things.
fn history_file() -> Option<PathBuf> {
    if let Some(file) = env::var_os("LISPLAB_HISTORY") {
        return (!file.is_empty()).then(|| file.into());
    }
    let named = |variable| env::var_os(variable).map(PathBuf::from).filter(|it| it.is_absolute());
    let folder = named("XDG_STATE_HOME").or_else(|| named("LOCALAPPDATA"));
    Some(folder.or_else(|| Some(env::home_dir()?.join(".local/state")))?.join("lisplab/history"))
}

/// All that Tab can complete, in order.
fn names(repl: &Repl) -> Vec<String> {
    let mut names: Vec<String> = repl.commands.iter().map(|each| each.name().to_owned()).collect();
    for session in &repl.sessions {
        let rt = session.interpreter.runtime();
        names.extend(visible(rt, rt.globals.names()).map(str::to_owned));
        names.extend(session.interpreter.keywords());
    }
    names.sort();
    names.dedup();
    names
}

/// What the editor needs to know of Lisp.
struct Assistant {
    names: Vec<String>,
    reading: Options,
    /// Whether a bracket is highlighted, and so has to be drawn again.
    is_lit: Cell<bool>,
}

impl Assistant {
    /// The partner of the bracket before the cursor, or else of the one under it.
    fn partner(&self, line: &str, cursor: usize) -> Option<usize> {
        let offsets = cursor.checked_sub(1).into_iter().chain([cursor]);
        let mut brackets =
            offsets.filter(|&at| line.as_bytes().get(at).is_some_and(|b| b"()[]".contains(b)));
        brackets.find_map(|offset| matching_bracket(line, offset, self.reading))
    }
}

impl Helper for Assistant {}

impl Hinter for Assistant {
    type Hint = String;
}

impl Validator for Assistant {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(match is_unfinished(context.input(), self.reading) {
            true => ValidationResult::Incomplete,
            false => ValidationResult::Valid(None),
        })
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        let Some(at) = self.partner(line, cursor).filter(|_| self.is_lit.get()) else {
            return Cow::Borrowed(line);
        };
        format!("{}{}{}", &line[..at], paint(DIFFERENT, &line[at..=at]), &line[at + 1..]).into()
    }

    fn highlight_char(&self, line: &str, cursor: usize, kind: CmdKind) -> bool {
        let is_lit = kind != CmdKind::ForcedRefresh && self.partner(line, cursor).is_some();
        self.is_lit.replace(is_lit) || is_lit
    }
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        if line[..cursor].starts_with(":load ") {
            return FilenameCompleter::new().complete_path(line, cursor);
        }
        let is_delimiter = |c: char| c.is_whitespace() || "()[]\"'`,;".contains(c);
        let word = line[..cursor].rsplit(is_delimiter).next().unwrap_or_default();
        let pair = |name: &String| Pair { display: name.clone(), replacement: name.clone() };
        let candidates = match word {
            "" => vec![pair(&"  ".to_owned())],
            _ => self.names.iter().filter(|name| name.starts_with(word)).map(pair).collect(),
        };
        Ok((cursor - word.len(), candidates))
    }
}
