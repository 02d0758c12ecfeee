//! The REPL's own commands, which begin with a colon.

use std::path::PathBuf;
use std::rc::Rc;

use lisplab_runtime::Space;

use super::Repl;
use crate::render::catalogue::{departures, listing};
use crate::render::text::{one_line, shortened};
use crate::session::Session;
use crate::{Dialect, Error, cli};

/// What a command does with the rest of its line.
type Action = Rc<dyn Fn(&mut Repl, &str) -> Result<(), Error>>;

pub(crate) struct Command {
    /// Its name with the colon, then what it takes: `:load FILE`.
    usage: &'static str,
    summary: &'static str,
    action: Action,
}

impl Command {
    pub fn new(
        usage: &'static str,
        summary: &'static str,
        action: impl Fn(&mut Repl, &str) -> Result<(), Error> + 'static,
    ) -> Command {
        Command { usage, summary, action: Rc::new(action) }
    }

    pub fn name(&self) -> &'static str {
        self.usage.split(' ').next().unwrap_or_default()
    }
}

pub(super) fn standard() -> Vec<Command> {
    vec![
        Command::new(":help", "Show this list", help),
        Command::new(":dialect [D,…]", "Show the dialects, or start afresh in others", dialect),
        Command::new(":load FILE", "Evaluate a file", load),
        Command::new(":env", "List what you have defined", environment),
        Command::new(":why", "Explain the latest difference between the dialects", super::why::why),
        Command::new(":mem", "Show the heap's size, live objects and collections", memory),
        Command::new(":gc", "Collect garbage now", collect),
        Command::new(":quit", "Leave, as Ctrl-D does", quit),
    ]
}

pub(super) fn is_command(entry: &str) -> bool {
    entry.trim_start().strip_prefix(':').is_some_and(|name| name.starts_with(char::is_alphabetic))
}

/// Carries out a command. Any beginning of a name will do, and the first command that fits wins.
pub(super) fn obey(repl: &mut Repl, line: &str) -> Result<(), Error> {
    let (name, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    let commands = &repl.commands;
    let exact = commands.iter().find(|command| command.name() == name);
    let command = exact.or_else(|| commands.iter().find(|each| each.name().starts_with(name)));
    let unknown = || Error::unknown("command", name, commands.iter().map(Command::name));
    let action = command.ok_or_else(unknown)?.action.clone();
    action(repl, rest.trim())
}

fn help(repl: &mut Repl, _: &str) -> Result<(), Error> {
    let rows = repl.commands.iter().map(|each| [each.usage, each.summary].map(String::from));
    let table = listing(["command", "what it does"], rows, cli::columns());
    let keys = "An entry goes on until its parentheses close. Tab completes a name.\n\
                Ctrl-C stops an evaluation and keeps your definitions.";
    repl.say(&format!("{table}\n{keys}\n"));
    Ok(())
}

fn dialect(repl: &mut Repl, names: &str) -> Result<(), Error> {
    let dialects = Dialect::list(names)?;
    if !dialects.is_empty() {
        let had_entries = !repl.transcript.sources().is_empty();
        repl.restart(&dialects);
        repl.say(if had_entries { "Starting afresh: earlier definitions are gone.\n" } else { "" });
    }
    let settings = |dialect: &Dialect| match departures(dialect) {
        none if none.is_empty() => "all defaults".to_owned(),
        some => some,
    };
    let rows: Vec<_> = repl.dialects().iter().map(|d| [d.to_string(), settings(d)]).collect();
    repl.say(&listing(["dialect", "settings"], rows, cli::columns()));
    Ok(())
}

fn load(repl: &mut Repl, name: &str) -> Result<(), Error> {
    if name.is_empty() {
        return Err(Error::new(":load needs the name of a file"));
    }
    let unquoted = |quote| name.strip_prefix(quote)?.strip_suffix(quote);
    let name = unquoted('"').or(unquoted('\'')).unwrap_or(name);
    let in_home = name.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    repl.load(&in_home.unwrap_or(PathBuf::from(name)))
}

fn environment(repl: &mut Repl, _: &str) -> Result<(), Error> {
    for (index, label) in repl.labels().into_iter().enumerate() {
        let (rows, columns) = (definitions(&repl.sessions[index]), cli::columns());
        repl.say(&match rows.is_empty() {
            true => format!("Nothing is defined in {label} yet.\n"),
            false => listing([&label, "value"], rows, columns),
        });
    }
    Ok(())
}

/// The globals that entries and loaded files have defined, with their values.
fn definitions(session: &Session) -> Vec<[String; 2]> {
    let rt = session.interpreter.runtime();
    let mut rows = Vec::new();
    for name in rt.globals.names().filter(|&name| session.has_defined(name)) {
        let mark = if name.space() == Space::Function { "#'" } else { "" };
        let value = rt.globals.get(name).map(|value| one_line(&rt.show(value)));
        rows.push([
            format!("{mark}{}", shortened(rt.spelling(name), 30)),
            value.unwrap_or_default(),
        ]);
    }
    rows.sort();
    rows
}

fn memory(repl: &mut Repl, _: &str) -> Result<(), Error> {
    let size = |bytes: usize| match bytes {
        ..0x10_0000 => format!("{} KiB", bytes.div_ceil(1024)),
        _ => format!("{:.1} MiB", bytes as f64 / f64::from(1 << 20)),
    };
    let rows = repl.labels().into_iter().zip(&repl.sessions).map(|(label, session)| {
        let heap = session.interpreter.runtime().heap.statistics();
        let (objects, collections) = (heap.live_objects.to_string(), heap.collections.to_string());
        [label, size(heap.heap_bytes), size(heap.live_bytes), objects, collections]
    });
    let headings = ["dialect", "heap size", "live", "live objects", "collections"];
    let table = listing(headings, rows.collect::<Vec<_>>(), cli::columns());
    repl.say(&table);
    Ok(())
}

fn collect(repl: &mut Repl, _: &str) -> Result<(), Error> {
    repl.sessions.iter_mut().for_each(|session| session.interpreter.collect());
    memory(repl, "")
}

fn quit(repl: &mut Repl, _: &str) -> Result<(), Error> {
    repl.farewell = Some(0);
    Ok(())
}
