//! The REPL: one or more dialects, each of which answers every entry.
//!
//! A game can be built on it: it may add [`Command`]s, and give the dialects [`Repl::disguises`].

mod answer;
mod commands;
mod editor;
mod entries;
pub(crate) mod game;
mod why;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::sync::atomic::Ordering;

use lisplab_runtime::{Output, SharedInput};

pub(crate) use self::commands::Command;
use self::entries::Entries;
use crate::cli::{announce, columns, report_error, tell};
use crate::compare::Table;
use crate::render::diagnostic::diagnostic;
use crate::session::Session;
use crate::{Dialect, Ending, Error, ErrorKind, Options, Outcome, Program};

pub(crate) struct Repl {
    pub sessions: Vec<Session>,
    /// The options of the sessions, except that they share its memory.
    pub options: Options,
    /// All that the sessions have been given to evaluate.
    pub transcript: Program,
    pub commands: Vec<Command>,
    /// Names to show in place of the dialects'. With them, no advice blames a dialect.
    pub disguises: Option<Vec<String>>,
    /// Set to end the conversation with this status.
    pub farewell: Option<u8>,
    /// The latest difference, for `:why`.
    difference: Option<why::Difference>,
    /// The options for one dialect, and for several.
    presets: [Options; 2],
}

impl Repl {
    /// A REPL whose options are those for a dialect `alone`, or for several `together`.
    pub fn new(dialects: &[Dialect], alone: Options, together: Options) -> Repl {
        let together = Options { interrupt: alone.interrupt.clone(), ..together };
        let mut repl = Repl {
            sessions: Vec::new(),
            options: alone.clone(),
            transcript: Program::default(),
            commands: commands::standard(),
            disguises: None,
            farewell: None,
            difference: None,
            presets: [alone, together],
        };
        repl.restart(dialects);
        repl
    }

    /// Starts afresh in other dialects.
    pub fn restart(&mut self, dialects: &[Dialect]) {
        self.sessions.clear();
        self.difference = None;
        self.transcript = Program::default();
        self.options = self.presets[usize::from(dialects.len() > 1)].clone();
        let max_memory = self.options.max_memory.map(|bytes| bytes / dialects.len());
        let options = Options { max_memory, ..self.options.clone() };
        for dialect in dialects {
            let mut system = options.system(&self.transcript);
            if dialects.len() == 1 {
                system.output = Output::line_by_line(Box::new(io::stdout()));
                system.errors = Output::line_by_line(Box::new(io::stderr()));
            }
            self.sessions.push(Session::with_system(dialect, system, &options));
        }
    }

    pub fn dialects(&self) -> Vec<Dialect> {
        self.sessions.iter().map(|session| session.dialect.clone()).collect()
    }

    /// What to call each session.
    pub fn labels(&self) -> Vec<String> {
        let names = || self.sessions.iter().map(|session| session.dialect.to_string()).collect();
        self.disguises.clone().unwrap_or_else(names)
    }

    /// Answers entries until they end, or one asks to leave.
    pub fn converse(mut self) -> Result<ExitCode, Error> {
        let mut entries = Entries::open(&self.options)?;
        let interrupt = self.options.interrupt.clone();
        // Without the handler Ctrl-C ends the process, which is still a way out.
        _ = ctrlc::set_handler(move || interrupt.store(true, Ordering::Relaxed));
        if entries.is_interactive() {
            let version = env!("CARGO_PKG_VERSION");
            self.say(&format!("lisplab {version}. Type :help for help, and Ctrl-D to leave.\n"));
        }
        let mut number = 0;
        while self.farewell.is_none()
            && let Some(entry) = entries.next(&mut self)?
        {
            self.options.interrupt.store(false, Ordering::Relaxed);
            if commands::is_command(&entry) {
                commands::obey(&mut self, entry.trim())
                    .unwrap_or_else(|error| report_error(&error));
            } else if !entry.trim().is_empty() {
                number += 1;
                self.evaluate(Program::from_text(&format!("<entry {number}>"), &entry), true);
                self.point_to_command(entry.trim());
            }
        }
        Ok(ExitCode::from(self.farewell.unwrap_or(0)))
    }

    /// Answers somebody who has typed a command as other programs have it.
    fn point_to_command(&self, entry: &str) {
        let command = match entry {
            "help" | "?" => ":help",
            "quit" | "exit" | "bye" => ":quit",
            _ => return,
        };
        let is_own = |session: &Session| {
            let symbol = session.interpreter.runtime().symbols.find(entry);
            symbol.is_some_and(|symbol| session.has_defined(symbol.variable()))
        };
        if !self.sessions.iter().any(is_own) {
            tell(&format!("The REPL's commands start with a colon: try {command}\n"));
        }
    }

    /// Evaluates a file, showing only what it prints and what goes wrong.
    pub fn load(&mut self, path: &Path) -> Result<(), Error> {
        let program = Program::from_file(path, &self.options)?;
        announce(program.notices());
        self.evaluate(program, false);
        Ok(())
    }

    /// Writes to standard output. The conversation is over when nobody reads that.
    pub fn say(&mut self, text: &str) {
        let mut out = anstream::stdout();
        if out.write_all(text.as_bytes()).and_then(|()| out.flush()).is_err() {
            self.farewell.get_or_insert(0);
        }
    }

    fn evaluate(&mut self, mut program: Program, shows_values: bool) {
        // Every dialect reads the same lines: those that follow the entry.
        let input = SharedInput::standard();
        for session in &mut self.sessions {
            session.advisor.renew();
            session.runtime().meter.reset_clock();
            session.runtime().system.input = input.clone();
        }
        match self.sessions.len() {
            1 => self.evaluate_alone(&program, shows_values),
            _ => self.evaluate_together(&mut program, shows_values),
        }
        self.transcript.append(program);
        if self.sessions.iter().all(|session| session.exit_status.is_some()) {
            self.farewell = self.sessions[0].exit_status.map(|status| status as u8);
        }
    }

    /// The output goes straight out, and a file is loaded up to its first error.
    fn evaluate_alone(&mut self, program: &Program, shows_values: bool) {
        let session = &mut self.sessions[0];
        for form in session.read(program) {
            let outcome = session.evaluate(&form);
            let prefix = session.dialect.value_prefix();
            let rt = session.runtime();
            let mut text = String::from(if rt.system.output.at_line_start() { "" } else { "\n" });
            match outcome.value().filter(|_| shows_values) {
                Some(value) => text += &format!("{prefix}{}\n", answer::value(value)),
                None if !shows_values && outcome.error().is_none() => continue,
                None => {}
            }
            if rt.print(&text).and_then(|()| rt.system.flush()).is_err() {
                session.exit_status.get_or_insert(0);
            }
            if let Ending::Error(error) = &outcome.ending {
                tell(&diagnostic(error, columns()));
                if !shows_values || error.kind == ErrorKind::Interrupted {
                    break;
                }
            }
        }
        let rt = session.runtime();
        _ = rt.print(if rt.system.output.at_line_start() { "" } else { "\n" });
        _ = rt.system.flush();
    }

    /// Leaves of `program` what is safe to run again: an interrupted form may have no end.
    fn evaluate_together(&mut self, program: &mut Program, shows_values: bool) {
        let mut table = Table::new(self.dialects(), &self.options);
        for (column, session) in self.sessions.iter_mut().enumerate() {
            table.fill(column, session, program);
            _ = session.runtime().system.flush();
        }
        let (labels, is_disguised) = (self.labels(), self.disguises.is_some());
        let comparison = table.finish();
        let is_interrupted = |outcome: &Outcome| outcome.failed_with(ErrorKind::Interrupted);
        if let Some(row) = comparison.rows.iter().find(|it| it.outcomes.iter().any(is_interrupted))
        {
            program.cut_at(&row.form);
        } else if let Some(row) = comparison.first_difference()
            && let Some(pair) = row.disagreement()
        {
            let dialects = <[usize; 2]>::from(pair).map(|it| comparison.dialects[it].clone());
            self.difference = Some(why::Difference { form: row.form.clone(), dialects });
        }
        for row in comparison.rows {
            let is_silent =
                |outcome: &Outcome| outcome.output.is_empty() && outcome.error().is_none();
            if shows_values || !row.outcomes.iter().all(is_silent) {
                self.say(&answer::together(&row, &labels, is_disguised, columns()));
            }
        }
    }
}
